import { expect, test } from "bun:test";
import { createSessionState } from "#model";
import { plainEntry } from "../src/plain";

test("a screen reader hears that a reply was taken back", () => {
  const state = createSessionState();
  state.apply({ type: "text", id: "a", text: "Wrong" });
  state.apply({ type: "retract", id: "a" });
  expect(plainEntry(state.entries[0], {})).toBe("assistant: (taken back)");
});
