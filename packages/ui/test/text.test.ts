import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import { cleanText, oneLine, revealText } from "#text";
import { compareTexts } from "../../model/src/diff/compare";
import { countChanges, parseDiff } from "../../model/src/diff/parse";
import { diffRows } from "../src/render/blocks/diff";
import { excerpt } from "../src/render/blocks/excerpt";
import { markdownRows } from "../src/render/markdown/rows";
import { highlight, languageOf, loadHighlighter } from "../src/render/text/highlight";
import { relativeTo } from "../src/render/text/paths";
import { rowText, rowWidth } from "../src/render/text/row";
import { terminalRows } from "../src/render/text/terminal-text";
import { cutMiddle, textWidth } from "../src/render/text/width";
import { wrapRow } from "../src/render/text/wrap";
import { GLYPHS } from "../src/render/theme/glyphs";

const glyphs = GLYPHS.unicode;
const runs = { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 400) };
const shown = (output) => terminalRows(output).map(rowText).join("\n");
const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/;

const PIECES = [
  ..."\x1b\r\n\b\t\x00\x07\x9b\x9d\u202e ab;0123[]\\mK",
  "\x1b[",
  "\x1b]",
  "\x1b[31m",
  "\x1b[2K",
  "\ud83d",
  "日本",
  "👩‍💻",
  "é",
];
const rough = (pieces) =>
  fc
    .array(fc.constantFrom(...pieces), { maxLength: 60, size: "max" })
    .map((parts) => parts.join(""));

describe("a program's output", () => {
  test.each([
    ["a title", "a\x1b]2;window\x07b", "ab"],
    ["the clipboard, wrapped over lines", "a\x1b]52;c;AAAA\nBBBB\x1b\\b", "ab"],
    ["a link", "\x1b]8;;file:///etc\x1b\\here\x1b]8;;\x1b\\", "here"],
    ["clearing and moving", "a\x1b[2J\x1b[3;4H\x1b[?1049h\x1b[5A\x1bc\x1b7\x1b(Bb", "ab"],
    [
      "device strings and 8-bit controls",
      "a\x1bPq#0~\x1b\\\x1b_Gi=1\x1b\\\x9b2J\x9d0;t\x9cb",
      "ab",
    ],
    ["a sequence that is cut short", "done\x1b[38;5", "done"],
    ["a title that never ends", "a\x1b]0;lost\nnext line", "a\nnext line"],
    ["a carriage return", "step 9/10\rstep 10/10\nok", "step 10/10\nok"],
    ["a shorter overwrite", "longer text\rshort", "shortr text"],
    ["erase to the end", "longer text\r\x1b[Kshort", "short"],
    ["erase the line, then column 1", "spinner\x1b[2K\x1b[1Gdone", "done"],
    ["erase to the start", "abcdef\b\b\x1b[1K", "     f"],
    ["CRLF", "one\r\ntwo\r\r\n", "one\ntwo\n"],
    ["backspaces", "dug\b\bog", "dog"],
    ["half a wide character", "日本\rx", "x 本"],
    ["tabs", "a\tb\n日本\tc\n\x1b[1mabcdefgh\x1b[0m\td", "a       b\n日本    c\nabcdefgh        d"],
    ["binary data", "\x7fELF\x02\x00\x07 \udc00", "ELF \ufffd"],
    ["a pile of accents", `e${"\u0301".repeat(200)}!`, `e${"\u0301".repeat(16)}!`],
    ["a chain of joined emoji", `${"👨\u200d".repeat(6)}👨`, `${"👨\u200d".repeat(4)}👨👨\u200d👨`],
    ["a family", "👨‍👩‍👧‍👦", "👨‍👩‍👧‍👦"],
    ["reordering", "safe\u202egnp.exe", "safegnp.exe"],
  ])("%s", (_, output, text) => expect(shown(output)).toBe(text));

  test("colours carry over lines, in every notation", () => {
    const lines = terminalRows("\x1b[1;31ma\nb\x1b[22;38;5;208mc\x1b[38:2::1:2:3;44md\x1b[me");
    expect(lines).toEqual([
      [{ text: "a", bold: true, color: 1 }],
      [
        { text: "b", bold: true, color: 1 },
        { text: "c", color: 208 },
        { text: "d", color: "#010203", background: 4 },
        { text: "e" },
      ],
    ]);
  });

  test("no control or half character survives, and an excerpt fits its width", () => {
    const property = fc.property(
      rough(PIECES),
      fc.integer({ min: 20, max: 60 }),
      (output, width) => {
        const lines = excerpt(output, 2, 2, width, glyphs);
        for (const text of [
          ...terminalRows(output).map(rowText),
          ...lines.map(rowText),
          ...cleanText(output).split(/[\n\t]/),
          oneLine(output),
        ]) {
          expect(text).not.toMatch(CONTROL);
          expect(text.isWellFormed()).toBe(true);
        }
        for (const line of lines) expect(rowWidth(line)).toBeLessThanOrEqual(width);
      },
    );
    fc.assert(property, runs);
  });

  test("an excerpt of a huge text has its true ends and count", () => {
    const text = Array.from({ length: 50_000 }, (_, index) => `row ${index}`).join("\n");
    expect(excerpt(text, 1, 2, 80, glyphs).map(rowText)).toEqual([
      "row 0",
      "… 49,997 lines hidden",
      "row 49998",
      "row 49999",
    ]);
  });

  test("an excerpt of one huge line shows it once, with both of its ends", () => {
    const rows = excerpt(`START${"x".repeat(100_000)}END`, 3, 5, 40, glyphs).map(rowText);
    expect(rows).toHaveLength(3);
    expect(rows.join("")).toMatch(/^STARTx+…x+END$/);
  });

  test("a progress line that is rewritten for megabytes shows its last state", () => {
    const output = `start\n${Array.from({ length: 20_000 }, (_, index) => `\rcopied ${index}`).join("")}`;
    expect(excerpt(output, 0, 4, 80, glyphs).map(rowText)).toEqual(["start", "copied 19999"]);
  });
});

test("what must be read before it runs hides nothing", () => {
  expect(revealText("ls\r\x1b[2Krm \u202e\u200b\n\ud800")).toBe(
    "ls<U+000D><U+001B>[2Krm <U+202E><U+200B>\n<U+D800>",
  );
});

test("wrapping fits the width and loses nothing", () => {
  const property = fc.property(
    fc.array(rough([..."ab c", "日", "👩‍💻", "e\u0301"]), { maxLength: 3 }),
    fc.integer({ min: 4, max: 30 }),
    fc.boolean(),
    (texts, width, words) => {
      const rows = wrapRow(
        texts.map((text) => ({ text })),
        width,
        { words },
      );
      for (const row of rows) expect(rowWidth(row)).toBeLessThanOrEqual(width);
      const bare = (text) => (words ? text.replaceAll(" ", "") : text);
      expect(bare(rows.map(rowText).join(""))).toBe(bare(texts.join("")));
    },
  );
  fc.assert(property, runs);
});

test("a long path is cut in the middle and keeps its file's name", () => {
  for (let width = 14; width < 60; width++) {
    const cut = cutMiddle(`docs/${"深い階層/".repeat(12)}最終版.md`, width, "…");
    expect(cut).toMatch(/^d.*….*最終版\.md$/);
    expect(textWidth(cut)).toBeLessThanOrEqual(width);
  }
});

test("only whole paths under the folder become relative", () => {
  expect(relativeTo("/a/b/c.ts /a/bc/d /x/a/b/e in /a/b", "/a/b/")).toBe(
    "c.ts /a/bc/d /x/a/b/e in .",
  );
});

describe("diffs", () => {
  const rows = (diff, layout) =>
    diffRows(parseDiff(diff), { width: 40, glyphs, ...layout }).map((line) =>
      rowText(line).trimEnd(),
    );

  test("wrong counts in a hunk header lose no line", () => {
    expect(rows("--- a/x\n+++ b/x\n@@ -7,90 +7,1 @@\n same\n-old\n+new\n+more\n")).toEqual([
      "7   same",
      "8 - old",
      "8 + new",
      "9 + more",
    ]);
  });

  test("a removed line that starts with two dashes is no file header", () => {
    expect(countChanges(parseDiff("@@ -1,2 +1,2 @@\n--- comment\n+++ counter\n x\n"))).toEqual({
      added: 1,
      removed: 1,
    });
  });

  test("a patch names each file and what became of it", () => {
    const patch =
      "*** Begin Patch\n*** Add File: a.py\n+x = 1\n*** Update File: b.py\n*** Move to: c.py\n@@ def f():\n-y\n+z\n*** Delete File: d.py\n*** End Patch";
    expect(rows(patch)).toEqual([
      "a.py new +1",
      "1 + x = 1",
      "b.py moved to c.py +1 −1",
      "- y",
      "+ z",
      "d.py deleted",
    ]);
  });

  test("side by side, a changed line faces its replacement", () => {
    expect(
      rows(compareTexts("a\nb\n", "a\nc\nd\n", true), { sideBySide: true, width: 19 }),
    ).toEqual(["1   a    │ 1   a", "2 - b    │ 2 + c", "         │ 3 + d"]);
  });

  test("fragments get no line numbers, and their tabs align", () => {
    expect(rows(compareTexts("\tcc a", "\tcc\t-O a"))).toEqual([
      "-         cc a",
      "+         cc      -O a",
    ]);
  });

  test("a removed last line end is a change", () =>
    expect(rows(compareTexts("a\n", "a"))).toEqual(["- a", "+ a"]));

  test("text that is no diff gives no files", () =>
    expect(parseDiff("Binary files differ\n- a list item")).toEqual([]));

  test("comparing and reading back finds each change, and any text lays out", () => {
    const text = fc
      .array(fc.constantFrom("a", "b", "", "-- c", "++ d", "@@", "*** e"))
      .map((lines) => lines.map((line) => `${line}\n`).join(""));
    const count = (value) => value.split("\n").length;
    fc.assert(
      fc.property(text, text, (before, after) => {
        const { added, removed } = countChanges(parseDiff(compareTexts(before, after)));
        expect(added - removed).toBe(count(after) - count(before));
      }),
      runs,
    );
    const pieces = [
      ...PIECES,
      "\n@@ -1 +1 @@\n",
      "\n--- a\n+++ b\n",
      "\n+",
      "\n-",
      "\n*** Add File: ",
    ];
    fc.assert(
      fc.property(rough(pieces), fc.boolean(), (diff, sideBySide) => {
        for (const row of rows(diff, { sideBySide }))
          expect([CONTROL.test(row), textWidth(row) <= 40]).toEqual([false, true]);
      }),
      runs,
    );
  });
});

describe("Markdown", () => {
  const rows = (text, width = 30) =>
    markdownRows(text, { width, glyphs }).map((line) => rowText(line).trimEnd());

  test("blocks are laid out without their marks", () => {
    const text =
      "# Plan\n\n1. **Read** the `code` before anything else\n   - [x] done\n\n> note\n\n| a | n |\n|---|---|\n| x | 10 |";
    expect(rows(text)).toEqual([
      "Plan",
      "",
      "1. Read the code before",
      "   anything else",
      "   ✓ done",
      "",
      "│ note",
      "",
      "a   n",
      "─  ──",
      "x  10",
    ]);
  });

  test("HTML stays text, a link shows where it leads, and only web addresses are links", () => {
    const spans = markdownRows("<b>x</b> [a](https://example.com/a-b) [b](javascript:alert(1))", {
      width: 100,
      glyphs,
    }).flat();
    expect(rowText(spans)).toBe("<b>x</b> a (https://example.com/a-b) b (javascript:alert(1))");
    expect(spans.flatMap((span) => span.link ?? [])).toEqual(["https://example.com/a-b"]);
  });

  test("a label that is the end of a false address does not hide it", () => {
    expect(rows("[bank.example](https://evil.example/bank.example)", 80)).toEqual([
      "bank.example (https://evil.example/bank.example)",
    ]);
  });

  test("any text gives clean rows", () => {
    const pieces = [...PIECES, ..."*_`#>-|()!<&", "```", "\n\n", "&#27;", "&#x9b;", "1. ", "|---|"];
    fc.assert(
      fc.property(rough(pieces), (text) => void expect(rows(text).join("")).not.toMatch(CONTROL)),
      runs,
    );
  });

  test("thousands of nested quotes still show their text", () =>
    expect(rows(`${">".repeat(20_000)} deep`).join("")).toContain("deep"));
});

test.each([
  ["a.ts", "const a: number = 1"],
  ["a.js", "function f() {}"],
  ["a.py", "def f(): pass"],
  ["a.go", "func main() {}"],
  ["a.rs", "fn main() {}"],
  ["a.json", '{"a": true}'],
  ["a.sh", "if true; then echo; fi"],
  ["a.md", "# Title"],
])("%s is highlighted, and keeps its text", async (path, code) => {
  await loadHighlighter();
  const [line] = highlight([code], languageOf(path));
  expect(rowText(line)).toBe(code);
  expect(new Set(line.map((span) => span.color)).size).toBeGreaterThan(1);
});

test("another language is plain text", () =>
  expect(highlight(["x = 1"], languageOf("a.cob"))).toEqual([[{ text: "x = 1" }]]));
