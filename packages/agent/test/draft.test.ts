import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { HistoryDraft, messagesOfDraft } from "../src/history/draft";

const FORM = { partsField: "content", replacesMessages: true };
const message = (texts) => ({ role: "assistant", content: texts.map((text) => ({ text })) });

test("the changes add up to the messages, whichever of them are replaced, moved or dropped", () => {
  const pool = fc.array(fc.array(fc.constantFrom("a", "b"), { maxLength: 3 }), { minLength: 1 });
  const picks = fc.array(fc.array(fc.nat(), { maxLength: 5 }));
  const property = fc.property(pool, picks, (texts, turns) => {
    const known = texts.map(message);
    const draft = new HistoryDraft(FORM);
    const changes = [];
    for (const places of turns) {
      const messages = places.map((place) => known[place % known.length]);
      changes.push(draft.changeTo(messages));
      expect(messagesOfDraft(changes, "content")).toEqual(messages);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("the parts of a message that stays are not read again", () => {
  let reads = 0;
  const part = {
    get text() {
      reads += 1;
      return "done";
    },
  };
  const finished = { role: "tool", content: [part] };
  const draft = new HistoryDraft(FORM);
  draft.changeTo([finished]);
  const before = reads;
  expect(draft.changeTo([finished, message(["next"])]).length).toBe(4);
  expect(reads).toBe(before);
});
