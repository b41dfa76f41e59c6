import { expect, test } from "bun:test";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as fc from "fast-check";
import { scratchFolders } from "../../../../apps/session/test/support/scratch";
import { netChanges, parseDiff, patchOf } from "../../../model/src";
import { gitApply } from "../../../model/test/git-apply";
import { type Change, FOLDER, SHAPES } from "./edit-shapes";
import { callsOf, play } from "./play";
import { claude, opencode } from "./samples";

const scratch = scratchFolders();
const NAME = "src/a file.txt";
const PATH = `${FOLDER}/${NAME}`;

const ROOT = join(import.meta.dir, "../../../..");
const REAL_FILES = [
  "LICENSE",
  "biome.json",
  "examples/pipe.py",
  "packages/model/src/pacing.ts",
].map((name) => readFileSync(join(ROOT, name), "utf8").replaceAll("\r\n", "\n"));

const FORMS = [
  (text) => text,
  (text) => text.replace(/^(?: {2})+/gm, (spaces) => "\t".repeat(spaces.length / 2)),
  (text) => text.trimEnd(),
  (text) => text.replaceAll("\n", "\r\n"),
];

const step = fc.record({
  // Small numbers count from the end too, so that both ends of a file are met often.
  at: fc.oneof(fc.nat(400), fc.integer({ min: -4, max: 2 })),
  count: fc.integer({ min: 1, max: 3 }),
  added: fc.array(fc.constantFrom("total += 1", "", "-- sum", "@@ é", "12 plums"), {
    maxLength: 3,
  }),
});

/** Replaces some lines, and quotes as many around them as make the old text the only one of its kind. */
function changeOf(before: string, { at, count, added }): Change {
  const lines = before.match(/[^\n]*\n|[^\n]+/g);
  const start = (at + 10 * lines.length) % lines.length;
  const end = Math.min(start + count, lines.length);
  const ending = before.includes("\r") ? "\r\n" : "\n";
  const indent = /^[ \t]*/.exec(lines[start])[0];
  const fresh = added.map((line) => (line && indent + line) + ending).join("");
  for (let reach = 0; ; reach += 1) {
    const above = lines.slice(Math.max(0, start - reach), start).join("");
    const below = lines.slice(end, end + reach).join("");
    const from = above + lines.slice(start, end).join("") + below;
    if (before.indexOf(from) !== before.lastIndexOf(from)) continue;
    const to = above + fresh + below;
    return { path: PATH, before, after: before.replace(from, () => to), from, to };
  }
}

const history = fc.record({
  text: fc.constantFrom(...REAL_FILES),
  form: fc.constantFrom(...FORMS),
  steps: fc.array(step, { minLength: 1, maxLength: 4 }),
  fate: fc.constantFrom("edited", "edited", "edited", "created", "deleted"),
});

const RUNS = 60;

test.each(Object.entries(SHAPES))("git applies the patch of %s", (_name, shape) => {
  let known = 0;
  const property = fc.property(history, ({ text, form, steps, fate }) => {
    const original = fate === "created" ? null : form(text);
    let present = original ?? text;
    const changes: Change[] = [];
    if (original === null)
      changes.push({ path: PATH, before: null, after: text, from: "", to: text });
    for (const one of steps) {
      const change = changeOf(present, one);
      if (change.after !== present) changes.push(change);
      present = change.after;
    }
    if (fate === "deleted" && shape.deletes) {
      changes.push({ path: PATH, before: present, after: null, from: "", to: "" });
      present = null;
    }
    const net = netChanges(play(shape.format, shape.records(changes)));
    const patch = patchOf(net);
    if (net.some(({ diff }) => diff === undefined)) {
      expect(shape.isExact, patch).toBe(false);
      return;
    }
    known += 1;
    const files = original === null ? {} : { [NAME]: original };
    if (shape.keepsReturns || !original?.includes("\r")) {
      expect(gitApply(scratch(), patch, files)(NAME)).toBe(present);
      return;
    }
    if (net[0]?.diff) expect(patch).toContain("git apply --ignore-whitespace");
    const result = gitApply(scratch(), patch, files, ["--ignore-whitespace"])(NAME);
    expect(result.replaceAll("\r", "")).toBe(present.replaceAll("\r", ""));
  });
  fc.assert(property, { seed: 25, numRuns: RUNS });
  expect(known).toBeGreaterThan(RUNS / 3);
});

const changeIn = (before: string | null, from: string, to: string): Change[] => [
  { path: PATH, before, after: before === null ? to : before.replace(from, to), from, to },
];

test("each file of opencode's patch has its own kind, and no blank line after it", () => {
  const entry = (name, type, hunk, more = {}) => ({
    filePath: `${FOLDER}/${name}`,
    type,
    patch: `Index: ${name}\n${"=".repeat(67)}\n--- ${FOLDER}/${name}\n+++ ${FOLDER}/${name}\n${hunk}`,
    ...more,
  });
  const files = [
    entry("rake", "update", "@@ -1,1 +1,1 @@\n-wood\n\\ No newline at end of file\n+steel\n"),
    entry("hoe", "add", "@@ -0,0 +1,1 @@\n+sharp\n"),
    entry("pot", "delete", "@@ -1,1 +0,0 @@\n-clay\n"),
    entry("can", "move", "@@ -1,1 +1,1 @@\n-dry\n+wet\n", { movePath: `${FOLDER}/jug` }),
  ];
  const diff = files.map(({ patch }) => `${patch}\n`).join("");
  const patchText = "*** Update File: rake\n*** Add File: hoe\n+  sharp\n*** Delete File: pot";
  const state = { status: "completed", input: { patchText }, metadata: { diff, files } };
  const session = play("opencode-export", [
    opencode.document(opencode.part("p", "apply_patch", state)),
  ]);
  const before = { rake: "wood", pot: "clay\n", can: "dry\n" };
  const read = gitApply(scratch(), patchOf(netChanges(session)), before);
  expect(["rake", "hoe", "pot", "can", "jug"].map(read)).toEqual([
    "steel\n",
    "  sharp\n",
    null,
    null,
    "wet\n",
  ]);
  const shown = parseDiff(callsOf(session)[0].state.metadata.diff);
  expect(shown.map(({ change }) => change)).toEqual(["update", "add", "delete", "update"]);
  expect(parseDiff(diff).map(({ lines }) => lines.length)).toEqual([2, 1, 1, 2]);
});

test("an edit of nothing makes a new file, unless a read has shown an empty one", () => {
  const edit = SHAPES["Claude Code's Edit"].records(changeIn(null, "", "rake\n"));
  const read = [
    claude.call("r", "Read", { file_path: PATH }, { cwd: FOLDER }),
    claude.result("r", ""),
  ];
  const fresh = patchOf(netChanges(play("claude-session", edit)));
  expect(fresh).toContain("does not tell a new file from one that was overwritten");
  const filled = patchOf(netChanges(play("claude-session", [...read, ...edit])));
  expect(gitApply(scratch(), filled, { [NAME]: "" })(NAME)).toBe("rake\n");
});

test("a notebook's change is that of its whole text", () => {
  const texts = { original_file: '{"cells":[]}\n', updated_file: '{"cells":["1"]}\n', error: "" };
  const input = { notebook_path: PATH, new_source: "1", edit_mode: "insert" };
  const session = play("claude-session", [
    claude.call("n", "NotebookEdit", input, { cwd: FOLDER }),
    claude.result("n", "Inserted", texts),
  ]);
  const read = gitApply(scratch(), patchOf(netChanges(session)), { [NAME]: texts.original_file });
  expect(read(NAME)).toBe(texts.updated_file);
});

test("a file that was written with CRLF keeps it through an edit that is saved without", () => {
  const session = play("claude-session", [
    claude.call("w", "Write", { file_path: PATH, content: "a\r\nb\r\n" }, { cwd: FOLDER }),
    claude.result("w", "done", { type: "create" }),
    ...SHAPES["Claude Code's Edit"].records(changeIn("a\r\nb\r\n", "b", "c\r\nd")),
  ]);
  expect(gitApply(scratch(), patchOf(netChanges(session)), {})(NAME)).toBe("a\r\nc\r\nd\r\n");
});

test.each([
  ["was cut", "a\nb\n\n[Showing lines 1-2 of 9. Use offset=3 to continue.]"],
  ["is stale", "new first line\na\nb\n"],
])("a read of pi's that %s is not taken for the file", (_name, text) => {
  const records = SHAPES["pi's edit after a read"].records(changeIn("a\nb\n", "b", "c"));
  records[2].message.content[0].text = text;
  expect(netChanges(play("pi-session", records))[0].diff).toBeUndefined();
});
