import { describe, expect, test } from "bun:test";
import { createSessionState } from "#model";
import {
  createToolRegistry,
  defineToolAnimation,
  renderCall,
  renderSession,
  toAnsi,
  toText,
} from "../src/render";
import { mountCall } from "../src/testing";
import { completed, failed, pending, running, START } from "../src/testing/states";

const at = (call, time, options = {}) =>
  renderCall(call, { width: 72, now: START + time, ...options });
const times = (count, from = 0) => Array.from({ length: count }, (_, frame) => from + frame * 80);
const colours = (row, from, to) =>
  row
    .flatMap(({ text, color }) => [...text].map(() => color))
    .slice(from, to)
    .join();

function sessionOf(...events) {
  const state = createSessionState();
  for (const event of events) state.apply(event);
  return state;
}

const start = (id, tool, input, more = {}) => ({
  type: "tool",
  id,
  tool,
  status: "running",
  input,
  at: START,
  ...more,
});

describe("signatures", () => {
  test("a highlight scans along a path, and counts show as they arrive", () => {
    const call = {
      tool: "grep",
      state: running({ pattern: "a long pattern" }, { output: "a.ts:1:x\nb.ts:2:y\n" }),
    };
    expect(
      new Set(times(20).map((time) => colours(at(call, time)[0], 11, 25))).size,
    ).toBeGreaterThan(12);
    expect(toText(at(call, 0))).toContain("2 matches so far");
  });

  test("content streams in under a cursor, but not while it waits for approval", () => {
    const content = Array.from({ length: 40 }, (_, line) => `const line${line + 1} = 1;`).join(
      "\n",
    );
    const call = { tool: "write", state: pending({ filePath: "a.ts", content }) };
    const lines = toText(renderCall(call, { width: 72 })).split("\n");
    expect([lines.length, lines.at(-1)]).toEqual([6, "┃   40  const line40 = 1;▍"]);
    expect(renderCall({ ...call, permission: {} }, { width: 72 })).toHaveLength(1);
  });

  test("a command's trace has a bar only where it printed, and then says how long it has been silent", () => {
    const state = sessionOf(start("a", "bash", { command: "make" }), {
      type: "output",
      id: "a",
      text: "x".repeat(900),
      at: START + 1000,
    });
    const header = (time, options = {}) =>
      toText(at(state.call("a"), time, options)).split("\n")[0];
    expect(header(2400)).toMatch(/ ▁+▇▁+ +2\.4s$/);
    expect(header(13_000)).toContain("silent 12s");
    expect(header(2400, { motion: "reduced" })).toMatch(/make +2s$/);
    expect(header(13_000, { motion: "off" })).toMatch(/make +running$/);
  });

  test("a bare call's trace follows its output as that grows", async () => {
    await using call = await mountCall({
      tool: "bash",
      state: running({ command: "make" }),
      at: 8000,
    });
    expect(call.frame.text).toContain("silent 8s");
    await call.update({ state: running({ command: "make" }, { output: "x".repeat(900) }) });
    expect((await call.advance(80)).lines[0]).toMatch(/▁▇/);
  });

  test("a pulse only ever travels out while a fetch runs", () => {
    const places = times(9).map((time) =>
      toText(
        at(
          { tool: "webfetch", state: running({ url: "https://a.example" }) },
          time + (1280 - (START % 1280)),
        ),
      ).indexOf("●"),
    );
    expect(places).toEqual(times(9).map((_, frame) => places[0] + frame));
  });

  test("a task has a pip for each call, and a pulse runs only as far as the one at work", () => {
    const calls = [completed(), failed(), running(), completed()].map((state) => ({
      tool: "read",
      state,
    }));
    const task = { tool: "task", state: running({ description: "look" }), calls };
    expect(toText(at(task, 0))).toContain("●✗○●");
    const moves = (row) =>
      new Set(times(16).map((time) => colours(at(task, time)[row], 4, 5))).size > 1;
    expect([1, 2, 3, 4].map(moves)).toEqual([true, true, true, false]);
  });

  test("an author's function of time and cell moves the subject, and one that throws does no harm", () => {
    const registry = createToolRegistry();
    registry.register(
      defineToolAnimation({
        name: "own",
        motion: (time, index) => (Math.floor(time / 80) + index) % 2,
      }),
    );
    registry.register(defineToolAnimation({ name: "bad", motion: () => null.cell }));
    const frame = (tool, time, motion = "full") =>
      at({ tool, state: running({ name: "abc" }) }, time, { registry, motion })[0];
    expect(colours(frame("own", 0), 11, 12)).toBe(colours(frame("own", 80), 12, 13));
    expect(colours(frame("own", 0), 11, 12)).not.toBe(colours(frame("own", 80), 11, 12));
    expect(colours(frame("own", 0, "reduced"), 0, 14)).toBe(
      colours(frame("own", 80, "reduced"), 0, 14),
    );
    expect(toText([frame("bad", 0)])).toContain("abc");
  });
});

describe("a crowd", () => {
  const calls = Array.from({ length: 20 }, (_, id) =>
    start(`${id}`, "read", { filePath: `src/module-${id}.ts` }),
  );
  const changedRows = (state) => {
    const frames = times(26).map((time) =>
      renderSession(state, { width: 72, now: START + time }).map((row) => JSON.stringify(row)),
    );
    return frames
      .slice(1)
      .map((frame, index) => frame.flatMap((row, y) => (row === frames[index][y] ? [] : y)));
  };

  test("shows life in every call, and changes few in one frame", () => {
    const changes = changedRows(sessionOf(...calls));
    expect(new Set(changes.flat()).size).toBe(20);
    expect(changes.filter((rows) => rows.length > 6).length).toBeLessThanOrEqual(2);
  });

  test("is calm while one call asks for the eye", () => {
    const changes = changedRows(
      sessionOf(...calls.slice(0, 3), { type: "permission", id: "1" }),
    ).flat();
    const count = (y) => changes.filter((row) => row === y).length;
    expect(count(1)).toBeGreaterThan(Math.max(count(0), count(2)));
  });
});

describe("a calmer page", () => {
  test("an ended call's label is neither red nor green", () => {
    const label = (tool, state) =>
      renderCall({ tool, state }, { width: 40 })[0].find(({ text }) => text.startsWith(tool)).color;
    expect(label("bash", failed())).toBe("#cdd6f4");
    expect(label("bash", completed())).toBe("#b4bcd8");
    expect(label("read", completed())).not.toBe(label("bash", completed()));
  });

  test("a todo list is whole once, at its newest, and earlier ones show what changed", () => {
    const list = (id, ...statuses) =>
      start(
        id,
        "todowrite",
        { todos: statuses.map((status, index) => ({ content: `step ${index}`, status })) },
        { status: "completed" },
      );
    const state = sessionOf(
      list("a", "pending", "pending", "pending"),
      list("b", "completed", "pending", "pending"),
      list("c", "completed", "completed", "pending"),
    );
    expect(toText(renderSession(state, { width: 60 })).match(/. step \d/g)).toEqual([
      "✓ step 0",
      "✓ step 0",
      "✓ step 1",
      "○ step 2",
    ]);
  });

  test.each([
    [{ command: "cd /home/me/shop && make" }, "bash   make"],
    [{ command: 'cd "/home/me/shop/" && git push' }, "git    push"],
    [{ command: "cd /home/me/shop/api && make" }, "bash   cd api && make"],
    [{ command: "cd /var/lib/some/very/long/other/place && make" }, "bash   cd …/place && make"],
    [{ command: "cd $SHOP && make" }, "bash   cd $SHOP && make"],
    [
      { command: `python3 -c '${"x = 1; ".repeat(30)}'`, description: "Count the rows" },
      "bash   Count the rows",
    ],
    [{ command: "ls", description: "List" }, "bash   ls"],
  ])("the subject of %j", (input, shown) => {
    expect(
      toText(
        renderCall({ tool: "bash", state: completed(input) }, { width: 72, cwd: "/home/me/shop" }),
      ),
    ).toMatch(new RegExp(`✓ ${RegExp.escape(shown)} +340ms`));
  });

  test("a diff marks the words that changed", () => {
    const rows = renderCall(
      {
        tool: "edit",
        state: completed({ oldString: "let rate = 19 + tax", newString: "let rate = 21 + tax" }),
      },
      { width: 40 },
    );
    const marked = (row) =>
      row
        .filter(({ background }) => background && background !== row.at(-1).background)
        .map(({ text }) => text);
    expect(rows.slice(1).map(marked)).toEqual([["19"], ["21"]]);
  });

  test("in 16 colours, a light theme has no yellow", () => {
    const rows = renderCall(
      { tool: "edit", state: failed({}, { reason: "denied" }) },
      { width: 40, theme: "latte" },
    );
    expect(toAnsi(rows, { colors: "16" })).toContain("\x1b[35m⊘");
  });
});
