import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { isFields, parseJson } from "#text";
import { UnreadableInput } from "../../src/read";
import { FORMS, SAMPLES } from "./samples";
import { cutAt, type Result, read, say, skippedLines, texts } from "./support";

/** For a long run: `FUZZ_RUNS=50000 FUZZ_SEED=2 bun test read/properties`. */
const options = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 300),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};
const timeout = options.numRuns * 100;

const saved = fc
  .tuple(fc.constantFrom(...Object.values(SAMPLES)), fc.constantFrom(...Object.values(FORMS)))
  .map(([records, save]) => save(records));
const places = fc.array(fc.nat(), { maxLength: 12 });

const damaged = fc
  .tuple(
    saved,
    fc.array(
      fc.tuple(
        fc.nat(),
        fc.nat(40),
        fc.oneof(
          fc.uint8Array(),
          fc.constantFrom(...'{}[]",\n\\').map((text) => Buffer.from(text)),
        ),
      ),
      {
        minLength: 1,
        maxLength: 4,
      },
    ),
  )
  .map(([whole, edits]) =>
    edits.reduce((bytes: Uint8Array, [place, removed, added]) => {
      const at = place % (bytes.length + 1);
      return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
    }, whole),
  );

const outcome = (source: Uint8Array[]): Promise<Result | string> =>
  read(source).catch((error: unknown) => {
    if (error instanceof UnreadableInput) return error.message;
    throw error;
  });

test(
  "chunks cut at any byte give the same events",
  () =>
    fc.assert(
      fc.asyncProperty(saved, places, async (bytes, cuts) => {
        expect(await read(cutAt(bytes, cuts))).toEqual(await read(bytes));
      }),
      options,
    ),
  timeout,
);

test.each(Object.entries(FORMS))("%s can come a byte at a time", async (_, save) => {
  const bytes = save(SAMPLES.toolglow ?? []);
  expect(await read(Array.from(bytes, (byte) => Uint8Array.of(byte)))).toEqual(await read(bytes));
});

test(
  "damage gives a session or a refusal, and the same one however it is cut",
  () =>
    fc.assert(
      fc.asyncProperty(damaged, places, async (bytes, cuts) => {
        const whole = await outcome([bytes]);
        const cut = await outcome(cutAt(bytes, cuts));
        // zlib drops what it unpacked in the step that meets damage, so there the cuts matter.
        if (bytes[0] !== 0x1f) expect(cut).toEqual(whole);
        if (typeof cut !== "string")
          expect(cut.events.findIndex(({ type }) => type === "end")).toBe(cut.events.length - 1);
      }),
      options,
    ),
  timeout,
);

const fragment = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'{}[]":, \\a1'), maxLength: 8 }),
  fc.tuple(fc.json(), fc.nat()).map(([json, length]) => json.slice(0, length % json.length)),
);
const broken = fragment.filter((line) => line.trim() !== "" && !isFields(parseJson(line)));

test(
  "no broken line hides a good one, and each is counted once",
  () =>
    fc.assert(
      fc.asyncProperty(fc.array(broken, { maxLength: 8 }), async (noise) => {
        const lines = [say("first"), ...noise.flatMap((line, index) => [line, say(String(index))])];
        const result = await read(lines.join("\n"));
        expect(texts(result)).toEqual(["first", ...noise.map((_, index) => String(index))]);
        expect(skippedLines(result).sort((a, b) => a - b)).toEqual(
          noise.map((_, index) => 2 * index + 2),
        );
      }),
      options,
    ),
  timeout,
);
