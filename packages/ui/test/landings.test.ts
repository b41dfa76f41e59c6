import { describe, expect, test } from "bun:test";
import {
  createToolRegistry,
  defineToolAnimation,
  easings,
  renderCall,
  toText,
} from "../src/render";
import { nextChange } from "../src/render/motion/frames";
import { LANDING_NAMES } from "../src/render/motion/landings";
import { contrast, isDark, rgbOf } from "../src/render/theme/color";
import { paletteFor } from "../src/render/theme/palette";
import { FLAVOURS } from "../src/render/theme/roles";
import { mountCall } from "../src/testing";
import { completed, running, START } from "../src/testing/states";
import { outcomesOf, SAMPLES, sampleOf } from "./tools/support";

const WIDTH = 72;
const OVER = 600;

/** Every frame of a call's landing. */
const framesOf = (call, options = {}) =>
  Array.from({ length: 17 }, (_, frame) =>
    renderCall(call, { width: WIDTH, now: call.state.time.end + frame * 33, ...options }),
  );
const cellsOf = (row) => row.flatMap((span) => [...span.text].map((text) => ({ ...span, text })));
const litColumns = (row) => cellsOf(row).flatMap(({ background }, x) => (background ? x : []));
const wordsOf = (rows) => toText(rows).replace(/[✦✧·▮]/g, " ");

function own(description) {
  const registry = createToolRegistry();
  registry.register(defineToolAnimation({ name: "own", summary: () => "4 rows", ...description }));
  return (options = {}) =>
    framesOf({ tool: "own", state: completed({ name: "a long name" }) }, { registry, ...options });
}

describe.each([...FLAVOURS])("in %s", (theme) => {
  const screen = paletteFor(theme, "full").theme.background;
  const calls = SAMPLES.flatMap((sample) => [
    sample.calls.completed,
    sample.calls.error,
    outcomesOf(sample).cancelled,
  ]);

  test("every landing keeps its words, stays readable, and ends at rest", () => {
    for (const call of calls) {
      const rest = renderCall(call, { width: WIDTH, theme });
      const frames = framesOf(call, { theme });
      expect(frames[4][0]).not.toEqual(rest[0]);
      expect(new Set(frames.map(wordsOf))).toEqual(new Set([wordsOf(rest)]));
      const faint = frames.flat(2).filter(({ text, color, background }) => {
        const ratio = contrast(rgbOf(color), background ? rgbOf(background) : screen);
        return text.trim() !== "" && ratio < (background ? 4.5 : 3);
      });
      expect(faint).toEqual([]);
      const latest = Math.max(...[call, ...(call.calls ?? [])].map(({ state }) => state.time.end));
      expect(renderCall(call, { width: WIDTH, theme, now: latest + OVER })).toEqual(rest);
      expect(framesOf(call, { theme, motion: "reduced" })[4]).toEqual(rest);
    }
  }, 60_000);

  test("lit text stays on its own side of its ground", () => {
    const spans = framesOf(sampleOf("patch").calls.completed, { theme }).flat(2);
    const grounds = spans.flatMap(({ background }) => background ?? []);
    expect(new Set(grounds.map((ground) => isDark(rgbOf(ground))))).toEqual(
      new Set([isDark(screen)]),
    );
  });
});

test("no two landings look the same", () => {
  const looks = LANDING_NAMES.map((landing) => JSON.stringify(own({ landing })()));
  expect(new Set(looks).size).toBe(LANDING_NAMES.length);
});

test("a read's highlight runs once along the path, and nowhere else", () => {
  const lit = framesOf(sampleOf("read").calls.completed).map(([row]) => litColumns(row));
  const path = Array.from("src/retry.ts", (_, index) => 11 + index);
  expect([...new Set(lit.flat())]).toEqual(path);
  const heads = lit.flatMap((columns) => columns.at(-1) ?? []);
  expect(heads).toEqual(heads.toSorted((a, b) => a - b));
});

test("an edit's changed words light up in reading order", () => {
  const input = { oldString: "move(one, by, two);", newString: "move(left, by, right);" };
  const frames = framesOf({ tool: "edit", state: completed(input) });
  const firstLit = (word) =>
    frames.findIndex((rows) => {
      const row = rows.find((each) => toText([each]).includes(word));
      const cells = cellsOf(row);
      return cells[toText([row]).indexOf(word)].background !== cells.at(-1).background;
    });
  const order = ["one", "two", "left", "right"].map(firstLit);
  expect(order[0]).toBeGreaterThanOrEqual(0);
  expect([...new Set(order)].sort((a, b) => a - b)).toEqual(order);
});

test.each([0, 1, 5, 9])("a search with %i hits throws as many sparks", (matches) => {
  const state = completed({ pattern: "x" }, { metadata: { matches } });
  const counts = framesOf({ tool: "grep", state }).map(
    (rows) => toText(rows).match(/[✦✧·]/g)?.length ?? 0,
  );
  expect(Math.max(...counts)).toBe(matches);
});

test("only a failure lights its whole row, and it does from the first frame", () => {
  const widest = (call) => Math.max(...framesOf(call).map(([row]) => litColumns(row).length));
  const [[header]] = framesOf(sampleOf("bash").calls.error);
  expect(litColumns(header)).toHaveLength(WIDTH - 2);
  for (const { calls } of SAMPLES) expect(widest(calls.completed)).toBeLessThan(WIDTH - 4);
});

test("on a screen, a landing plays and then leaves no timer", async () => {
  const input = { filePath: "src/retry.ts" };
  await using call = await mountCall({ tool: "read", state: running(input) });
  await call.update({ state: completed(input) });
  const lit = await call.advance(200);
  const rest = await call.advance(OVER);
  expect(new Set(lit.spans.map(({ bg }) => bg)).size).toBeGreaterThan(3);
  expect(new Set(rest.spans.map(({ bg }) => bg)).size).toBe(1);
  expect(lit.text).toBe(rest.text);
});

describe("an author's landing", () => {
  test("goes with the motion, unless it is named", () => {
    expect(own({ motion: "seek" })()).toEqual(own({ landing: "scan" })());
    expect(own({ motion: "seek", landing: "stamp" })()).toEqual(own({ motion: "pulse" })());
  });

  test("may be a function of progress and cell, and one that throws does no harm", () => {
    const frames = own({ landing: (progress, index) => Number(progress > 0.5 && index === 1) })();
    expect([litColumns(frames[2][0]), litColumns(frames[12][0])]).toEqual([[], [5, 12]]);
    expect(toText(own({ landing: () => null.cell })()[3])).toContain("a long name");
  });

  test("is refused by an unknown name", () => {
    expect(() => own({ landing: "boom" })).toThrow('unknown landing "boom". The landings are scan');
  });
});

test("a command is only called silent where the times of its output are known", () => {
  const state = running({ command: "make" }, { output: "compiling\n" });
  const rows = renderCall({ tool: "bash", state }, { width: WIDTH, now: START + 11_000 });
  expect(toText(rows)).not.toContain("silent");
});

test("a command is not called silent where its host gets no live output", () => {
  const header = (metadata) => {
    const state = running({ command: "make" }, { metadata });
    return toText(renderCall({ tool: "bash", state }, { width: WIDTH, now: START + 11_000 }));
  };
  expect(header({})).toContain("silent");
  expect(header({ liveOutput: false })).not.toContain("silent");
});

test("no tool runs in the colour of an error", () => {
  const { theme } = paletteFor("mocha", "full");
  const reds = [theme.error, theme.maroon, theme.flamingo];
  for (const { calls } of SAMPLES) {
    const [header] = renderCall({ ...calls.running, calls: undefined }, { width: WIDTH });
    expect(reds).not.toContainEqual(rgbOf(cellsOf(header)[2].color));
  }
});

test("each easing goes from 0 to 1, and never back", () => {
  for (const ease of Object.values(easings)) {
    const values = [-1, 0, 0.2, 0.5, 0.8, 1, 2].map(ease);
    expect([values[1], values[5]]).toEqual([0, 1]);
    expect(values).toEqual(values.toSorted((a, b) => a - b));
  }
});

test.each([
  ["a loop", {}, 80, 1040],
  ["a slow loop", { interval: 400 }, 80, 1200],
  ["thinking", { interval: 40 }, 80, 1040],
  ["thinking, far away", { interval: 40 }, 400, 1200],
  ["a transition", { until: 1500 }, 80, 1023],
  ["a transition, far away", { until: 1500 }, 400, undefined],
  ["a transition that is over", { until: 900 }, 80, undefined],
  ["what is held still", { interval: 0 }, 80, undefined],
])("the next change of %s", (_name, live, pace, next) => {
  expect(nextChange(live, 1000, pace)).toBe(next);
});
