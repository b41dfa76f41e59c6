import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { parseEvent } from "../../../model/src/parse-event";
import { damaged } from "./damage";
import { detect, eventsOf, reduce } from "./play";
import { SESSIONS } from "./sessions";

const plain = (value: unknown): unknown => JSON.parse(JSON.stringify(value));

test.each(Object.keys(SESSIONS))("%s turns damaged records into well-formed events", (name) => {
  const property = fc.property(damaged(SESSIONS[name]), (records) => {
    const before = JSON.stringify(records);
    detect(records);
    const events = eventsOf(name, records);
    expect(plain(events.map(parseEvent))).toEqual(plain(events));
    expect(JSON.stringify(events)).not.toContain("[object Object]");
    expect(reduce([...events, { type: "end" }]).open.size).toBe(0);
    expect(JSON.stringify(records)).toBe(before);
  });
  fc.assert(property, { seed: 4, numRuns: 200 });
});
