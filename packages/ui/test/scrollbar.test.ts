import { expect, test } from "bun:test";
import { scrollbarCells, scrollbarRows } from "../src/render/session/scrollbar";
import { GLYPHS } from "../src/render/theme/glyphs";

const at = (...indexes) => indexes.map((index) => ({ index }));
const NO_MARKS = { p: [], f: [], m: [] };

test("the thumb covers what is in view, and at least one cell", () => {
  expect(scrollbarCells([0.25, 0.5], NO_MARKS, 100, 8)).toBe("ttTTtttt");
  expect(scrollbarCells([0.5, 0.5], NO_MARKS, 100, 8)).toBe("ttttTttt");
  expect(scrollbarCells([1, 1], NO_MARKS, 100, 8)).toBe("tttttttT");
});

test("a match covers a failure, and a failure a prompt", () => {
  const marks = { p: at(0, 25, 50), f: at(25, 50), m: at(50) };
  expect(scrollbarCells([0, 0.25], marks, 100, 4)).toBe("Pfmt");
});

test("a mark is bold where it lies on the thumb", () => {
  const glyphs = GLYPHS.unicode;
  expect(scrollbarRows("FTft", glyphs).flat()).toMatchObject([
    { text: glyphs.notch, color: "error", bold: true },
    { text: glyphs.thumb },
    { text: glyphs.notch, color: "error", bold: false },
    { text: glyphs.guide },
  ]);
});
