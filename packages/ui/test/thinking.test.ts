import { expect, test } from "bun:test";
import { createView, toText } from "../src/render";
import { contrast, rgbOf } from "../src/render/theme/color";
import { paletteFor } from "../src/render/theme/palette";
import { FLAVOURS } from "../src/render/theme/roles";
import { START } from "../src/testing/states";

const cellsOf = (row) => row.flatMap(({ text, color }) => [...text].map((cell) => cell + color));

function thinker(options = {}) {
  const view = createView(options);
  view.dispatch({ type: "text", id: "r", role: "reasoning", text: "a long idea ".repeat(9) });
  return view;
}

/** Four seconds of frames, with a piece of this text before each. */
function framesOf(view, text = "") {
  return Array.from({ length: 100 }, (_, frame) => {
    const now = START + frame * 40;
    if (text) view.dispatch({ type: "text", id: "r", text, at: now });
    return view.rows({ width: 60, height: 1, now })[0];
  });
}

function shapeChanges(frames) {
  const lines = frames.map((row) => toText([row]));
  const changed = (line, frame) => [...line].filter((cell, x) => cell !== lines[frame][x]).length;
  return lines.slice(1).reduce((sum, line, frame) => sum + changed(line, frame), 0);
}

test("says thinking until it is over, and then rests", () => {
  const view = thinker();
  const line = () => toText(view.rows({ width: 60, height: 9, now: START })).split("\n")[0];
  expect(line()).toStartWith("  ∴ thinking ");
  expect(view.nextFrame(START)).toBe(START + 40);
  view.dispatch({ type: "text", id: "m", text: "Done" });
  expect(line()).toStartWith("  ∴ thought a long idea");
  expect(view.nextFrame(START)).toBeUndefined();
});

test.each([...FLAVOURS])("in %s it is alive with no text coming, and can be read", (theme) => {
  const frames = framesOf(thinker({ theme }));
  const cells = frames.map(cellsOf);
  const moving = cells[0].filter((cell, x) => cells.some((other) => other[x] !== cell));
  const colors = new Set(frames.flatMap((row) => row.slice(1, -2).map(({ color }) => color)));
  expect(moving.length).toBeGreaterThanOrEqual(19);
  expect(colors.size).toBeGreaterThan(75);
  const { background } = paletteFor(theme, "full").theme;
  for (const color of colors) expect(contrast(rgbOf(color), background)).toBeGreaterThan(3);
  expect(new Set(frames.map((row) => toText([row]).indexOf("a long"))).size).toBe(1);
});

test("is livelier as text comes faster", () => {
  const [idle, slow, fast] = ["", "a", "many more words"].map((text) =>
    shapeChanges(framesOf(thinker(), text)),
  );
  expect(slow).toBeGreaterThan(idle);
  expect(fast).toBeGreaterThan(slow * 1.3);
});

test.each([{ motion: "reduced" }, { thinking: false }])("keeps still with %j", (options) => {
  const view = thinker(options);
  expect(toText([framesOf(view)[0]])).toStartWith("  ∴ thinking a long");
  expect(view.nextFrame(START)).toBeUndefined();
});

test("is ASCII in ascii", () => {
  expect(toText(framesOf(thinker({ glyphs: "ascii" })))).toMatch(/^[ -~\n]+$/);
});

test.each(["shimmer", "seek", "ping", "line", (time, index) => (time / 40 + index) % 2])(
  "moves as %p in place of the strand",
  (thinking) => {
    const frames = framesOf(thinker({ thinking }));
    expect(toText([frames[0]])).toMatch(/^ {2}\S thinking a long/);
    expect(new Set(frames.map((row) => cellsOf(row).join())).size).toBeGreaterThan(1);
  },
);

test("an unknown name is refused", () => {
  expect(() => thinker({ thinking: "nope" })).toThrow('Unknown thinking "nope"');
});
