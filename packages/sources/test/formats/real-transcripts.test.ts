import { describe, expect, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Fields } from "../../../model/src/state";
import { sessionStats } from "../../../model/src/stats";
import { asFields, isFields, parseJson } from "../../../model/src/values";
import type { FormatName } from "../../src/formats";
import { detect, eventsOf, reduce } from "./play";

// These are other people's sessions, so they are read where they are and never copied into the repository.
const FOLDER = join(import.meta.dir, "../../../../../shared/transcripts");
const isPresent = existsSync(join(FOLDER, "expected.json"));
const read = (file: string): string => readFileSync(join(FOLDER, file), "utf8");

function recordsOf(file: string): Fields[] {
  const text = read(file);
  const pieces = file.endsWith(".json") ? [text.slice(text.indexOf("{"))] : text.split("\n");
  return pieces.map(parseJson).filter(isFields);
}

if (!isPresent) test.skip("real transcripts: there is no ../shared/transcripts beside this repository", () => {});

describe.each(isPresent ? Object.entries(asFields(parseJson(read("expected.json")))) : [])("%s", (file, expected) => {
  const format = dirname(file) as FormatName;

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
