import { describe, expect, test } from "bun:test";
import * as fc from "fast-check";
import {
  createToolRegistry,
  createView,
  defineToolAnimation,
  renderSession,
  toText,
} from "#entries/render";

const START = 1_700_000_000_000;
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const numbered = (count) => many(count, (index) => `line ${index + 1}`).join("\n");
const bash = (id, status = "completed", more = {}) => ({
  type: "tool",
  id: `${id}`,
  tool: "bash",
  status,
  input: { command: `job ${id}` },
  ...more,
});

function viewOf(events, options) {
  const view = createView(options);
  view.dispatch(events);
  return view;
}

const textOf = (rows) => rows.map((row) => toText([row]).trimEnd());
const lines = (view, height = 5, now) => textOf(view.rows({ width: 60, height, now }));

describe("rows", () => {
  test("are the end of the whole session's, after any events and at any size", () => {
    const event = fc.oneof(
      fc
        .record({
          id: fc.nat(25),
          tool: fc.constantFrom("bash", "read", "task"),
          status: fc.constantFrom("running", "completed", "error"),
          parent: fc.option(fc.nat(25).map(String), { nil: undefined, freq: 2 }),
          output: fc.nat(12).map(numbered),
        })
        .map(({ id, status, ...more }) => bash(id, status, more)),
      fc.record({
        type: fc.constant("text"),
        id: fc.nat(3).map(String),
        role: fc.constantFrom("user", "assistant", "reasoning"),
        text: fc.constantFrom("some words ", "\n\n- an item\n", "**bold"),
      }),
      fc.record({
        type: fc.constant("output"),
        id: fc.nat(25).map(String),
        text: fc.constant("x\n"),
      }),
      fc.constant({ type: "end" }),
    );
    const size = fc.record({
      width: fc.constantFrom(30, 80),
      height: fc.integer({ min: 1, max: 20 }),
    });
    const property = fc.property(fc.array(fc.tuple(event, size), { maxLength: 40 }), (steps) => {
      const view = createView();
      for (const [next, room] of steps) {
        view.dispatch(next);
        expect(view.rows(room)).toEqual(renderSession(view.state, room).slice(-room.height));
      }
    });
    fc.assert(property, { seed: 21, numRuns: 60 });
  });

  test("take as many drawings under 20,000 calls as under 100, and none while nothing changes", () => {
    function drawings(count) {
      let drawn = 0;
      const registry = createToolRegistry();
      registry.register(defineToolAnimation({ name: "bash", subject: () => `${++drawn}` }));
      const view = viewOf(many(count, bash), { registry });
      lines(view);
      const first = drawn;
      lines(view);
      expect(drawn).toBe(first);
      return first;
    }
    expect(drawings(20_000)).toBe(drawings(100));
    expect(drawings(100)).toBeGreaterThan(0);
  });

  test("follow a renderer that is registered later, and new options", () => {
    const registry = createToolRegistry();
    const view = viewOf([bash("a")], { registry });
    let changes = 0;
    const stop = view.subscribe(() => changes++);
    expect(lines(view)).toEqual(["  ✓ bash   job a"]);
    registry.register(defineToolAnimation({ name: "bash", subject: () => "mine" }));
    view.configure({ glyphs: "ascii" });
    expect(changes).toBe(2);
    expect(lines(view)).toEqual([expect.stringMatching(/^[ -~]+ mine$/)]);
    stop();
    view.dispatch(bash("b"));
    expect(changes).toBe(2);
  });

  test("a size or an option that makes no sense is refused by name", () => {
    const view = viewOf([bash("a")]);
    expect(() => view.rows({ width: 0, height: 5 })).toThrow("The width must be");
    expect(() => view.rows({ width: 80 })).toThrow("The height must be");
    expect(() => view.configure({ theme: "nope" })).toThrow('Unknown theme "nope"');
    expect(view.rows({ width: 80, height: 0 })).toEqual([]);
    expect(lines(view)).toHaveLength(1);
  });
});

describe("the reader", () => {
  test("stays where they scrolled to, and follows again at the end", () => {
    const view = viewOf(many(50, bash));
    view.scrollBy(-10);
    const before = lines(view);
    expect(before[0]).toEndWith("job 35");
    view.dispatch([bash(50), bash(3, "error", { output: numbered(5) })]);
    expect(lines(view)).toEqual(before);
    view.scrollBy(100);
    lines(view);
    view.dispatch(bash(51));
    expect(lines(view).at(-1)).toEndWith("job 51");
    view.scrollTo(0);
    expect(lines(view)[0]).toEndWith("job 0");
  });

  test("selects, opens and clicks", () => {
    const view = viewOf([bash("a", "completed", { output: "inside" }), bash("b")]);
    view.select(1);
    expect(view.selected.id).toBe("a");
    const [selected, other] = view.rows({ width: 60, height: 5 });
    expect(selected.every((span) => span.background)).toBe(true);
    expect(other.some((span) => span.background)).toBe(false);
    view.setOpen();
    expect(lines(view)[1]).toEndWith("inside");
    view.click(0);
    expect(lines(view)).toHaveLength(2);
  });
});

describe("nextFrame", () => {
  test("leads from a running call through its landing to rest", () => {
    const view = viewOf([bash("a", "running", { at: START })]);
    lines(view, 5, START);
    expect(view.nextFrame(START)).toBeGreaterThan(START);
    expect(view.nextFrame(START)).toBeLessThanOrEqual(START + 80);

    let now = START + 1000;
    view.dispatch(bash("a", "completed", { at: now }));
    const looks = new Set();
    let last;
    while (now !== undefined) {
      expect(now).toBeLessThan(START + 2000);
      last = view.rows({ width: 60, height: 5, now });
      looks.add(JSON.stringify(last));
      now = view.nextFrame(now);
    }
    expect(looks.size).toBeGreaterThan(2);
    expect(last).toEqual(view.rows({ width: 60, height: 5 }));
  });

  test("is undefined for a session that was loaded, and for a running call out of view", () => {
    const over = [bash("a", "running", { at: START }), bash("a", "completed", { at: START + 5 })];
    const view = viewOf([bash("live", "running"), ...many(20, bash), ...over]);
    lines(view, 5, START + 60_000);
    expect(view.nextFrame(START + 60_000)).toBeUndefined();
  });
});

describe("takeFinished", () => {
  test("hands a call over once, at rest, after it has landed", () => {
    const view = viewOf([bash("a", "running", { at: START }), bash("b", "running")]);
    const take = (now) => view.takeFinished({ width: 60, now });
    expect(take(START)).toEqual([]);
    expect(lines(view, 5, START)).toHaveLength(2);

    view.dispatch(bash("a", "completed", { at: START + 100 }));
    expect(take(START + 100)).toEqual([]);
    expect(lines(view, 5, START + 100)[0]).toContain("✓ bash   job a");
    expect(take(START + 2000)).toEqual(renderSession(view.state, { width: 60 }).slice(0, 1));
    expect(take(START + 2000)).toEqual([]);
    expect(lines(view, 5, START + 2000)).toEqual([expect.stringContaining("job b")]);
  });

  test("holds a reply back until something follows it, or the session is idle", () => {
    const view = viewOf([{ type: "text", id: "m", text: "Hello" }]);
    expect(view.takeFinished({ width: 60 })).toEqual([]);
    view.dispatch({ type: "text", id: "m", text: " there" });
    expect(lines(view)).toEqual(["  Hello there"]);
    view.configure({ idle: true });
    expect(textOf(view.takeFinished({ width: 60 }))).toEqual(["  Hello there"]);
    expect(lines(view)).toEqual([]);
  });
});
