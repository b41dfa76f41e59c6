import { describe, expect, test } from "bun:test";
import { createView, renderSession, toText } from "../src/render";
import { contrast, rgbOf } from "../src/render/theme/color";
import { paletteFor } from "../src/render/theme/palette";
import { START } from "../src/testing/states";

const ROOM = { width: 60, height: 20 };
const lines = (count) => Array.from({ length: count }, (_, line) => `line ${line}`).join("\n");
const call = (id, tool, status, more = {}) => ({
  type: "tool",
  id: `${id}`,
  tool,
  status,
  input: tool === "read" ? { filePath: `src/module-${id}.ts` } : { command: `job ${id}` },
  ...more,
});
const reads = (...ids) => ids.map((id) => call(id, "read", "completed"));
const isLit = (row) => row.some(({ background }) => background);
const heightsOf = (frames) => frames.map((rows) => rows.length);
const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

/** A view that has shown these events for a while. `play` gives every frame from a change until it rests. */
function watching(events = [], options = {}) {
  const view = createView(options);
  let now = START + 5000;
  view.dispatch(events.map((event) => ({ at: START, ...event })));
  view.rows({ ...ROOM, now });
  function play(change) {
    now += 1000;
    if (typeof change === "function") change(view);
    else view.dispatch(change.map((event) => ({ at: now, ...event })));
    const start = now;
    const frames = [];
    for (let next = now; next !== undefined; next = view.nextFrame(now)) {
      now = next;
      expect(now - start).toBeLessThan(1300);
      frames.push(view.rows({ ...ROOM, now }));
    }
    expect(frames.at(-1)).toEqual(view.rows({ ...ROOM, now: now + 1 }));
    return frames;
  }
  return { view, play };
}

test("a row fades in, with its words there from the first frame", () => {
  const { view, play } = watching();
  const frames = play([{ type: "notice", text: "Compacted" }]);
  expect(new Set(frames.map(toText)).size).toBe(1);
  expect(new Set(frames.map(([row]) => row.at(-1).color)).size).toBeGreaterThan(3);
  expect(frames.at(-1)).toEqual(renderSession(view.state, ROOM));
});

test("a failure's evidence unfolds under a mark that is true at once", () => {
  const { play } = watching([call("a", "bash", "running")]);
  const frames = play([call("a", "bash", "error", { output: lines(8) })]);
  const heights = heightsOf(frames);
  expect(toText(frames[0])).toContain("✗ bash");
  expect(heights).toEqual(sorted(heights));
  expect(new Set(heights).size).toBeGreaterThan(3);
});

test("a body opens and closes in steps, and stays in view", () => {
  const others = Array.from({ length: 30 }, (_, id) => call(id, "bash", "completed"));
  const { view, play } = watching([
    ...others,
    call("a", "bash", "completed", { output: lines(9) }),
  ]);
  const bodyOf = (rows) => toText(rows).match(/line \d/g)?.length ?? 0;
  view.select(-1);
  const opening = play(() => view.setOpen()).map(bodyOf);
  const closing = play(() => view.setOpen()).map(bodyOf);
  expect([opening.at(-1), closing.at(-1)]).toEqual([9, 0]);
  expect(opening).toEqual(sorted(opening));
  expect(closing).toEqual(sorted(closing).reverse());
  expect(Math.min(new Set(opening).size, new Set(closing).size)).toBeGreaterThan(3);
});

test("calls that end together land as a cascade, from the top", () => {
  const frames = watching().play([1, 2, 3].map((id) => call(id, "bash", "completed")));
  const firstLit = [0, 1, 2].map((line) => frames.findIndex((rows) => isLit(rows[line])));
  expect(toText(frames[0]).match(/✓/g)).toHaveLength(3);
  expect(sorted([...new Set(firstLit)])).toEqual(firstLit);
  expect(firstLit[0]).toBe(0);
});

test("twenty calls at once land, and more than a screenful do not", () => {
  const ended = (from, length) =>
    Array.from({ length }, (_, place) => call(from + place, "bash", "completed"));
  const lands = (frames) => frames.some((rows) => rows.some(isLit));
  const { view, play } = watching();
  expect(lands(play(ended(0, 20)))).toBe(true);
  expect(play(ended(20, 60))).toEqual([renderSession(view.state, ROOM).slice(-ROOM.height)]);
  expect(lands(play(ended(80, 1)))).toBe(true);
});

test("a fold takes in a call once that has landed", () => {
  const frames = watching(reads(1, 2, 3, 4)).play(reads(5));
  expect(toText(frames[4])).toMatch(/4 reads.*\n.*✓ read +src\/module-5/);
  expect(isLit(frames[4][1])).toBe(true);
  expect(frames.some((rows) => toText(rows).includes("5 reads") && isLit(rows[0]))).toBe(true);
  expect(frames.at(-1)).toHaveLength(1);
});

test("what a reader has scrolled to stays put while a body unfolds above it", () => {
  const others = Array.from({ length: 40 }, (_, id) => call(id, "bash", "completed"));
  const { view, play } = watching([call("a", "bash", "running"), ...others]);
  view.scrollBy(-19);
  const [before] = play([]);
  const frames = play([call("a", "bash", "error", { output: lines(8) })]);
  expect(new Set(frames.map(toText))).toEqual(new Set([toText(before)]));
});

describe("there is no transition", () => {
  const events = [...reads(1, 2, 3, 4), call("a", "bash", "error", { output: lines(8) })];

  test("under reduced motion", () => {
    const { view, play } = watching([], { motion: "reduced" });
    expect(play(events)).toEqual([renderSession(view.state, ROOM)]);
  });

  test("for what was over long before it was loaded", () => {
    const { view, play } = watching();
    const old = events.map((event) => ({ ...event, at: START }));
    expect(play(old)).toEqual([renderSession(view.state, ROOM)]);
  });
});

test.each(["mocha", "latte"])("in %s, every frame of every transition can be read", (theme) => {
  const { view, play } = watching([], { theme });
  const screen = paletteFor(theme, "full").theme.background;
  const edit = { input: { filePath: "a.ts", oldString: "let a = 1;", newString: "let a = 2;" } };
  const frames = [
    ...play([{ type: "text", role: "user", text: "Fix it" }]),
    ...play([{ type: "text", text: "See `a.ts`, **now**" }, ...reads(1, 2, 3, 4, 5)]),
    ...play([call("e", "edit", "completed", edit)]),
    ...play(() => view.click(5)),
  ];
  const faint = frames.flat(2).filter(({ text, color, background }) => {
    const ground = background ? rgbOf(background) : screen;
    return text.trim() !== "" && contrast(rgbOf(color), ground) < 3;
  });
  expect(frames.length).toBeGreaterThan(50);
  expect(faint).toEqual([]);
});
