import { expect, test } from "bun:test";
import { createPatch } from "diff";
import * as fc from "fast-check";
import { scratchFolders } from "../../../apps/session/test/support/scratch";
import { createSessionState, netChanges, patchOf } from "../src";
import { gitApply } from "./git-apply";

const scratch = scratchFolders();

function sessionOf(...steps) {
  const state = createSessionState();
  state.apply({ type: "session", cwd: "/shop" });
  for (const [index, step] of steps.entries())
    state.apply(
      typeof step === "string"
        ? { type: "text", role: "user", text: step }
        : { type: "tool", id: `c${index}`, status: "completed", ...step },
    );
  return state;
}

const edit = (oldString, newString, metadata = {}, filePath = "/shop/a.txt") => ({
  tool: "edit",
  input: { filePath, oldString, newString },
  metadata,
});
const hunks = (before, after, context = 1) => ({
  tool: "patch",
  metadata: { diff: createPatch("/shop/a.txt", before, after, "", "", { context }) },
});
const numbered = (count, indent = "") =>
  Array.from({ length: count }, (_, line) => `${indent}line ${line + 1}.\n`).join("");

/** What `git apply` makes of these files. */
function applied(patch, files, names = Object.keys(files)) {
  return names.map(gitApply(scratch(), patch, files));
}

test("hunks alone rebuild any file, for the session and for each turn", () => {
  const line = fc.constantFrom("a\n", "b\n", "\n", "\tc\n", "d\r\n", "-- e\n");
  const change = fc.tuple(fc.nat(40), fc.nat(2), fc.array(line, { maxLength: 3 }));
  const property = fc.property(
    fc.array(line, { minLength: 20, maxLength: 40, size: "max" }),
    fc.array(change, { minLength: 2, maxLength: 5 }),
    fc.constantFrom("", "end"),
    (lines, changes, end) => {
      const versions = [lines];
      for (const [at, count, added] of changes)
        versions.push(versions.at(-1).toSpliced(at, count, ...added));
      const texts = versions.map((version) => version.join("") + end);
      const steps = texts
        .slice(1)
        .map((text, index) =>
          text === texts[index] ? { tool: "bash" } : hunks(texts[index], text),
        );
      const state = sessionOf("first", steps[0], "second", ...steps.slice(1));
      expect(applied(patchOf(netChanges(state)), { "a.txt": texts[0] })).toEqual([texts.at(-1)]);
      expect(applied(patchOf(netChanges(state, { turn: 2 })), { "a.txt": texts[1] })).toEqual([
        texts.at(-1),
      ]);
    },
  );
  fc.assert(property, { seed: 13, numRuns: 120 });
});

test("a line that was changed and changed back is no change, and failed and denied edits are left out", () => {
  const before = numbered(3);
  const state = sessionOf(
    edit("line 2", "row 2", { before }),
    edit("row 2", "line 2"),
    { ...edit("line 1", "no"), status: "error" },
    { ...edit("line 3", "no"), status: "error", reason: "denied" },
  );
  expect(netChanges(state)).toMatchObject([{ path: "a.txt", diff: "", calls: { length: 2 } }]);
});

test("new, deleted and moved files apply, whatever their names", () => {
  const name = 'new "café"\tlist.txt';
  const state = sessionOf(
    {
      tool: "write",
      input: { filePath: `./docs/../${name}`, content: "no line end" },
      metadata: { before: null },
    },
    { tool: "write", input: { filePath: "empty", content: "" }, metadata: { before: null } },
    { tool: "patch", metadata: { diff: "--- /shop/old\n+++ /dev/null\n@@ -1,1 +0,0 @@\n-gone\n" } },
    {
      tool: "patch",
      metadata: {
        diff: "diff --git x y\nrename from x\nrename to y\n--- x\n+++ y\n@@ -1 +1 @@\n-1\n+2\n",
      },
    },
  );
  expect(
    applied(patchOf(netChanges(state)), { old: "gone\n", x: "1\n" }, [
      name,
      "empty",
      "old",
      "x",
      "y",
    ]),
  ).toEqual(["no line end", "", null, null, "2\n"]);
});

test("hunks that have lost their indentation get it back from a read", () => {
  const before = numbered(9, "\t\t");
  const read = {
    tool: "read",
    input: { filePath: "a.txt" },
    output: before.replace(/^(?=.*?(\d))/gm, "$1: "),
  };
  const diff = createPatch("a.txt", numbered(9), numbered(9).replace("line 5", "row 5"), "", "", {
    context: 2,
  });
  const step = edit("line 5", "row 5", { diff, dedented: true });
  expect(applied(patchOf(netChanges(sessionOf(read, step))), { "a.txt": before })).toEqual([
    before.replace("line 5", "row 5"),
  ]);
  expect(netChanges(sessionOf(step))[0].note).toContain("indentation");
});

test.each([
  ["neither the whole file nor exact lines", [edit("a", "b"), edit("b", "c")]],
  ["before it was written", [{ tool: "write", input: { filePath: "a.txt", content: "b\n" } }]],
  ["something else changed it", [hunks("a\n", "b\n"), hunks("c\n", "d\n")]],
  [
    "no known result",
    [hunks("a\n", "b\n"), { ...edit("b", "c"), status: "error", reason: "unfinished" }],
  ],
])("a net change is not guessed: %s", (reason, steps) => {
  const changes = netChanges(
    sessionOf(...steps, {
      tool: "write",
      input: { filePath: "b.txt", content: "b\n" },
      metadata: { before: null },
    }),
  );
  expect(changes[0]).toMatchObject({ diff: undefined, edits: { length: steps.length } });
  const patch = patchOf(changes);
  expect(patch).toMatch(
    new RegExp(`^# a.txt: The net change is not known.*${reason}[^]*^# \\+b$`, "m"),
  );
  expect(applied(patch, { "a.txt": "a\n" }, ["a.txt", "b.txt"])).toEqual(["a\n", "b\n"]);
});

test("whole files give the true change across a command's, and say so", () => {
  const [change] = netChanges(
    sessionOf(edit("a", "b", { before: "a\nx\n" }), edit("b", "c", { before: "b\ny\n" })),
  );
  expect(applied(change.diff, { "a.txt": "a\nx\n" })).toEqual(["c\ny\n"]);
  expect(change.note).toContain("something else");
});

test("a file outside the folder stays out of what is applied", () => {
  const patch = patchOf(netChanges(sessionOf(edit("a", "b", { before: "a\n" }, "../other/a.txt"))));
  expect(patch).toContain("# /other/a.txt: It is outside");
  expect(patch).not.toMatch(/^[^#\n]/m);
});
