import { describe, expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { isFields, parseJson } from "#text";
import type { Fields } from "../../../model/src/state";
import { sessionStats } from "../../../model/src/stats";
import type { FormatName } from "../../src/formats";
import { FORMATS } from "../../src/formats";
import { detect, eventsOf, reduce } from "./play";

// These are other people's sessions, so they are read where they are and never copied into the repository.
const SHARED = join(import.meta.dir, "../../../../../shared");
const read = (file: string): string => readFileSync(join(SHARED, file), "utf8");

function recordsOf(file: string): Fields[] {
  const text = read(file);
  const pieces = file.endsWith(".json") ? [text.slice(text.indexOf("{"))] : text.split("\n");
  return pieces.map(parseJson).filter(isFields);
}

const SAMPLES = ["transcripts", "more-transcripts"]
  .filter((folder) => existsSync(join(SHARED, folder)))
  .flatMap((folder) =>
    Object.entries(JSON.parse(read(`${folder}/expected.json`))).map(([name, counts]) => [
      `${folder}/${name}`,
      counts,
    ]),
  )
  .filter(([file]) => FORMATS.some(({ name }) => name === basename(dirname(file))));

if (SAMPLES.length === 0)
  test.skip("real transcripts: there is no ../shared beside this repository", () => {});

describe.each(SAMPLES)("%s", (file, expected) => {
  const format = basename(dirname(file)) as FormatName;

  test("is claimed by its own format and no other", () => {
    const records = recordsOf(file);
    expect(new Set(records.flatMap((record) => detect([record])))).toEqual(new Set([format]));
  });

  test("gives the expected counts", () => {
    const stats = sessionStats(reduce([...eventsOf(format, recordsOf(file)), { type: "end" }]));
    const tools = Object.fromEntries([...stats.tools].map(([name, tally]) => [name, tally.calls]));
    const { calls, completed, error, unfinished } = stats;
    expect<unknown>({ calls, completed, error, unfinished, tools }).toEqual(expected);
  });
});
