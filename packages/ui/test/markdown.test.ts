import { expect, test } from "bun:test";
import * as fc from "fast-check";
import { createSessionState } from "#model";
import { renderCall, renderSession, toText, visibleText } from "../src/render";
import { markdownRows } from "../src/render/markdown/rows";
import { segmentsOf } from "../src/render/markdown/segments";
import { GLYPHS } from "../src/render/theme/glyphs";

const draw = (text, more = {}) =>
  markdownRows(text, { width: 60, glyphs: GLYPHS.unicode, ...more });

test.each([
  ["2~4 and 6~8, ~~old~~", "2~4 and 6~8, old"],
  [
    "a &amp; b &lt;c&gt; &#65;&#x42; &check; &nope; &amp;amp; `&amp;` &#27;[31m",
    "a & b <c> AB ✓ &nope; &amp; &amp; [31m",
  ],
  ["a<br>b<BR/>c<br />d `<br>`", "a\nb\nc\nd <br>"],
  [
    String.raw`in C:\dev\_out\.cache\a.txt, not \_this\_ way`,
    String.raw`in C:\dev\_out\.cache\a.txt, not _this_ way`,
  ],
  [
    String.raw`**C:\Program Files\_x\(y)** and \\host\share\_z`,
    String.raw`C:\Program Files\_x\(y) and \\host\share\_z`,
  ],
  [
    "[the docs][1]\n\nmore\n\n[1]: https://a.example\n",
    "the docs (https://a.example)\n\nmore\n\n[1]: https://a.example",
  ],
  ["1. a\n\n   ```\n   b\n\n   c\n   ```\n1. d", "1. a\n     b\n\n     c\n2. d"],
  ["before\n| a | b |\n|---|---|\n| 1 | x |\nafter", "before\n\na  b\n─  ─\n1  x\n\nafter"],
])("%j reads as it should", (text, shown) => {
  expect(toText(draw(text))).toBe(shown);
});

test.each([
  "The cause is **a rounding",
  "The cause is `a rounding",
  "The cause is a rounding **",
  "The cause is [a rounding](https://a.exa",
])("%j shows no marks while it streams, and does once it has ended", (text) => {
  const state = createSessionState();
  state.apply({ type: "text", text });
  expect(toText(renderSession(state, { width: 60 })).trim()).toBe("The cause is a rounding");
  state.apply({ type: "end" });
  expect(toText(renderSession(state, { width: 60 })).trim()).toBe(text);
});

const PARTS = [
  "Some **bold** prose that goes on for a while, and so wraps onto a second row of the screen.\n",
  "\n",
  "# A heading\n",
  "- an item\n  - and one within\n",
  "```\n",
  "| name | count |\n|---|---|\n",
  `| ${"wide ".repeat(5)} | 12 |\n`.repeat(30),
  "| a | 1 |\n",
  "> a quote\n",
  "[a][b]\n",
  "[b]: https://b.example\n",
  "line\n".repeat(300),
  "word ".repeat(1000),
];

test("a text that was streamed in any pieces is drawn as it is when it comes whole", () => {
  const property = fc.property(
    fc.array(fc.constantFrom(...PARTS), { maxLength: 25, size: "max" }),
    fc.integer({ min: 7, max: 400 }),
    (parts, step) => {
      const text = parts.join("");
      const whole = draw(text, { dress: (row) => row });
      for (let end = 0; end < text.length; end += step * (1 + (text.length >> 13)))
        draw(text.slice(0, end), { isStreaming: true });
      expect(draw(text)).toEqual(whole);
    },
  );
  fc.assert(property, { seed: 14, numRuns: 20 });
});

test("a message of nearly 1 MB keeps its formatting, and the parser only ever gets small parts", () => {
  const text = PARTS.slice(0, 4).join("").repeat(7000);
  expect(text.length).toBeGreaterThan(900_000);
  expect(toText(draw(text))).not.toContain("**");
  for (const costly of [
    text,
    ">".repeat(100_000),
    "*a ".repeat(50_000),
    "[".repeat(100_000),
    "- a\n".repeat(50_000),
  ])
    expect(Math.max(...segmentsOf(costly).map((segment) => segment.text.length))).toBeLessThan(
      9000,
    );
  expect(toText(draw(`${">".repeat(6000)} deep`)).replaceAll("\n", "")).toContain(">".repeat(6000));
});

test.each([
  ["top\na: 0\nb: 0\n\x1b[2A\x1b[2Ka: 1\n\x1b[2Kb: 1\n", "top\na: 1\nb: 1\n"],
  ["top\na\nb\nc\n\x1b[3F\x1b[Jdone\n", "top\ndone\n"],
  ["top\na\nb\x1b[2K\x1b[1A\x1b[2K\x1b[Gc\n", "top\nc\n"],
  ["a\n\x1b[999Ab\x1b[999B", "b\n"],
])("output that redraws its lines: %j", (output, shown) => {
  expect(visibleText(output)).toBe(shown);
});

test("a change of line ends marks no line, and is said", () => {
  const input = { oldString: "a\r\nb\r\nc\r\n", newString: "a\nB\nc\n" };
  const text = toText(
    renderCall({ tool: "edit", state: { status: "completed", input, output: "" } }, { width: 40 }),
  );
  expect(text.match(/[-+] \w$/gm)).toEqual(["- b", "+ B"]);
  expect(text).toContain("line ends changed");
});
