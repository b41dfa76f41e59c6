import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { trueState } from "../../ui/src/render/call/true-state";
import { createSessionState } from "../src";
import { parseEvent } from "../src/parse-event";

function stateAfter(...events) {
  const session = createSessionState();
  for (const event of events) session.apply({ type: "tool", id: "a", ...event });
  return session.call("a").state;
}

test("any JSON result reaches the state through a line of a log", () => {
  const survives = fc.property(fc.jsonValue(), (result) => {
    const line = JSON.stringify({ type: "tool", id: "a", status: "completed", result });
    const written = JSON.parse(line);
    expect(stateAfter(parseEvent(written)).result).toEqual(written.result);
  });
  fc.assert(survives, { seed: 1 });
});

test("a result replaces an earlier one, and a late event only fills a gap", () => {
  const early = { status: "running", result: { done: 1 } };
  const final = { status: "completed", result: null };
  expect(stateAfter(early).result).toEqual({ done: 1 });
  expect(stateAfter(early, final).result).toBeNull();
  expect(stateAfter(final, early).result).toBeNull();
  expect(stateAfter({ status: "completed" }, early).result).toEqual({ done: 1 });
});

test("a call that failed keeps its result", () => {
  const fields = { status: "completed", metadata: { exit: 2 }, result: [1] };
  expect(stateAfter(fields)).toMatchObject({ status: "error", result: [1] });
  expect(trueState({ ...fields, input: {}, output: "" })).toMatchObject({ result: [1] });
});
