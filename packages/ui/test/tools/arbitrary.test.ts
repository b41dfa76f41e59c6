import { expect, test } from "bun:test";
import * as fc from "fast-check";
import type { ToolState } from "../../../model/src";
import { showCall } from "../../src/testing/mount-call";
import { findOverflow } from "../../src/testing/overflow";
import { createStage } from "../../src/testing/stage";
import { SAMPLES, STATUSES } from "./support";

/** Keys that the tools look for inside their fields, or beside those of their samples. */
const KEYS =
  "content status question options label description title url tool input path kind oldString newString edits files " +
  "patchText diff exit job jobExit count matches lines totalLines mime bytes results answers server args prompt agent";

const text = fc.oneof(
  fc.string({ unit: "binary", maxLength: 12 }),
  fc.constantFrom(
    "",
    "a.ts:1:x",
    "@@ -1 +1 @@\n-a\n+b",
    "*** Begin Patch",
    "[{}]",
    "\x1b[31m",
    "# a",
    "git x",
    "__proto__",
  ),
);
const key = fc.constantFrom(...KEYS.split(" "));
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      text,
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer(),
      fc.constantFrom(null, true, false, 0),
    ),
    fc.array(tie("json"), { maxLength: 3 }),
    fc.dictionary(fc.oneof(key, text), tie("json"), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

function fields(own: object = {}) {
  const known = fc.record(Object.fromEntries(Object.keys(own).map((name) => [name, json])), {
    requiredKeys: [],
  });
  const mixed = fc
    .tuple(known, fc.dictionary(key, json, { maxKeys: 6 }))
    .map(([first, more]) => ({ ...more, ...first }));
  return fc.oneof({ arbitrary: mixed, weight: 6 }, json);
}

test.each(SAMPLES.map((sample) => [sample.name, sample] as const))(
  "%s draws any JSON",
  async (_name, { calls }) => {
    const { tool, state: sample } = calls.completed;
    const states = fc.record({
      status: fc.constantFrom(...STATUSES, "completed"),
      input: fields(sample.input),
      metadata: fields("metadata" in sample ? sample.metadata : {}),
      output: fc.oneof(text, json),
      error: json,
    });
    await using stage = await createStage({ width: 60 });
    const property = fc.asyncProperty(states, async (state) => {
      const call = await showCall(stage, { tool, state: state as ToolState });
      for (const frame of [call.frame, await call.update({ open: true })]) {
        expect(frame.faults).toEqual([]);
        expect(frame.text).not.toMatch(/undefined|NaN|\[object Object\]|its renderer/);
      }
      // Bun and the engine disagree on the width of a few lone characters, such as U+1160.
      if (!/[^ -~]/.test(JSON.stringify(state))) expect(findOverflow(stage.box)).toBeUndefined();
    });
    await fc.assert(property, { seed: 20_260_101, numRuns: Number(process.env.RUNS ?? 40) });
  },
  60_000,
);
