import { afterEach, beforeEach, expect, jest, test } from "bun:test";
import { PassThrough } from "node:stream";
import { PersistentTerminal } from "ghostty-opentui";
import { Box, render, Static, Text } from "ink";
import { act, createElement, StrictMode } from "react";
import { ToolCall, Transcript } from "toolglow/ink";
import {
  createView,
  defineToolAnimation,
  renderCall,
  ToolRegistry,
  toAnsi,
  toText,
} from "toolglow/render";

const START = 1_600_000_000_000;
const input = { command: "make" };
const RUNNING = { status: "running", input, time: { start: START } };
const FAILED = {
  status: "completed",
  input,
  metadata: { exit: 2 },
  output: "The linker could not find a symbol that the library was to bring.",
  time: { start: START - 2000, end: START },
};

/** The timers that toolglow is waiting for. The fake clock also takes in those of whatever else is in the process. */
const ownTimers = new Set();

function watchTimers() {
  const { setTimeout: set, clearTimeout: clear } = globalThis;
  ownTimers.clear();
  globalThis.setTimeout = (action, ...rest) => {
    const isOurs = /packages\/(?:hosts|ui\/src\/render)\//.test(new Error().stack.split("\n")[2]);
    if (!isOurs) return set(action, ...rest);
    const timer = set(() => ownTimers.delete(timer) && action(), ...rest);
    ownTimers.add(timer);
    return timer;
  };
  globalThis.clearTimeout = (timer) => {
    ownTimers.delete(timer);
    clear(timer);
  };
  return () => Object.assign(globalThis, { setTimeout: set, clearTimeout: clear });
}

let stopWatching;
beforeEach(() => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = true;
  jest.useFakeTimers({ now: START });
  stopWatching = watchTimers();
});
afterEach(() => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  stopWatching();
  jest.useRealTimers();
});

/** Real Ink on a terminal in memory, under a manual clock. */
async function mount(element, options = {}) {
  const screen = new PersistentTerminal({ cols: 80, rows: 24 });
  const stdout = Object.assign(new PassThrough(), { columns: 80, rows: 24, isTTY: true });
  const writes = [];
  stdout.write = (text, done) => {
    writes.push(text);
    screen.feed(text.replaceAll("\n", "\r\n"));
    done?.();
    return true;
  };
  let app;
  await act(async () => {
    app = render(element, { stdout, interactive: true, patchConsole: false, ...options });
  });
  async function pass(time) {
    for (let passed = 0; passed < time; passed += 20)
      await act(async () => jest.advanceTimersByTime(20));
  }
  async function change(action) {
    await act(async () => action());
    await pass(100);
  }
  await pass(60);
  return {
    stdout,
    writes,
    screen,
    pass,
    change,
    show: (next) => change(() => app.rerender(next)),
    text: () => screen.getText().replace(/ +$/gm, "").trimEnd(),
    [Symbol.asyncDispose]: () => change(() => app.unmount()),
  };
}

const call = (state, more) => createElement(ToolCall, { tool: "bash", state, ...more });
const rowsOf = (state, width) => toText(renderCall({ tool: "bash", state }, { width }));

test("a call has the rows of renderCall at its parent's width, and follows a resize", async () => {
  await using app = await mount(createElement(Box, { paddingRight: 30 }, call(FAILED)));
  await app.pass(1000);
  expect(app.text()).toBe(rowsOf(FAILED, 50));
  app.stdout.columns = 70;
  await app.change(() => app.stdout.emit("resize"));
  expect(app.text()).toBe(rowsOf(FAILED, 40));
});

test.each([
  ["a row in a row", (child) => createElement(Box, null, createElement(Box, null, child)), 80],
  [
    "a column in a row",
    (child) => createElement(Box, null, createElement(Box, { flexDirection: "column" }, child)),
    80,
  ],
  ["a border", (child) => createElement(Box, { borderStyle: "single", paddingX: 1 }, child), 76],
  [
    "a row, after a label",
    (child) =>
      createElement(
        Box,
        null,
        createElement(Box, { flexShrink: 0 }, createElement(Text, null, "Step: ")),
        child,
      ),
    74,
  ],
])("a call fills %s", async (_, within, width) => {
  await using app = await mount(within(call(FAILED)));
  await app.pass(1000);
  for (const line of rowsOf(FAILED, width).split("\n")) expect(app.text()).toContain(line);
});

test("twenty calls move on one timer, and ask for no frame at rest", async () => {
  const calls = (state) =>
    createElement(
      Box,
      { flexDirection: "column" },
      Array.from({ length: 20 }, (_, key) => call(state, { key, open: false })),
    );
  await using app = await mount(calls(RUNNING));
  await app.pass(2500);
  // As in a transcript, only the newest of a crowd moves in full.
  expect(app.text().match(/\S+$/gm)).toEqual([...Array(19).fill("2s"), "2.5s"]);
  expect(ownTimers.size).toBe(1);
  expect(app.stdout.listenerCount("resize")).toBeLessThanOrEqual(2);
  await app.show(calls({ ...FAILED, output: "", time: { start: START, end: Date.now() } }));
  const landed = app.writes.length;
  await app.pass(1000);
  expect(app.writes.length).toBeGreaterThan(landed);
  expect(ownTimers.size).toBe(0);
});

test("a call that goes to Static in the middle of its landing is printed at rest", async () => {
  const printed = async (state) => {
    const list = createElement(Static, { items: [state] }, (one) => call(one, { key: 0 }));
    await using app = await mount(list);
    expect(app.text()).toBe(rowsOf(state, 80));
    return app.screen.getJson().lines[0];
  };
  const landing = await printed({ ...FAILED, time: { start: START - 2100, end: START - 100 } });
  expect(landing).toEqual(await printed({ ...FAILED, time: { start: 0, end: 2000 } }));
});

test("a call has the colours of toAnsi", async () => {
  const input = { filePath: "a.ts", oldString: "let a = 1;", newString: "const a = 2;" };
  const edit = {
    tool: "edit",
    state: { status: "completed", input, output: "", time: { start: 0, end: 9 } },
  };
  const cellsOf = (screen) =>
    screen
      .getJson()
      .lines.flatMap(({ spans }) =>
        spans.flatMap(({ text, fg, bg }) =>
          [...text].filter((one) => one !== " ").map((one) => `${one} ${fg} ${bg}`),
        ),
      );
  const direct = new PersistentTerminal({ cols: 80, rows: 24 });
  direct.feed(toAnsi(renderCall(edit, { width: 80 })).replaceAll("\n", "\r\n"));
  await using app = await mount(createElement(ToolCall, edit));
  expect(cellsOf(app.screen)).toEqual(cellsOf(direct));
});

test("a description shows as soon as it is registered", async () => {
  const state = { status: "completed", input: {}, output: "" };
  await using app = await mount(call(state, { tool: "deploy" }));
  let unregister;
  await app.change(() => {
    unregister = ToolRegistry.register(defineToolAnimation({ name: "deploy", label: "ship" }));
  });
  expect(app.text()).toContain("✓ ship");
  await app.change(unregister);
});

test("a screen reader gets a call in words", async () => {
  await using app = await mount(call(FAILED), { isScreenReaderEnabled: true });
  expect(app.text()).toMatch(/^failed +bash +make • exit 2/);
});

test("a transcript prints each finished call once, and then draws only what is live", async () => {
  const view = createView();
  await using app = await mount(
    createElement(StrictMode, null, createElement(Transcript, { view })),
  );
  const step = (id, status) => {
    const input = { command: `step ${id}.` };
    return { type: "tool", id: `${id}`, tool: "bash", status, input, at: Date.now() };
  };
  const ids = Array.from({ length: 40 }, (_, id) => id);
  for (const id of ids) {
    await app.change(() => view.dispatch(step(id, "running")));
    await app.change(() => view.dispatch(step(id, "completed")));
  }
  await app.change(() => view.dispatch(step("last", "running")));
  await app.pass(1000);
  expect(app.text().match(/(?<=✓ bash +step )\d+/g)).toEqual(ids.map(String));
  app.writes.length = 0;
  await app.pass(400);
  expect(app.writes.join("")).toContain("last");
  expect(app.writes.join("")).not.toContain("step 39");
  await app.change(() => view.dispatch(step("last", "completed")));
  await app.pass(1000);
  expect(ownTimers.size).toBe(0);
});

test("with no scrollback, a transcript keeps its height and scrolls", async () => {
  const view = createView();
  for (let id = 0; id < 9; id++) view.dispatch({ type: "notice", text: `note ${id}` });
  await using app = await mount(createElement(Transcript, { view, height: 3, scrollback: false }));
  expect(app.text()).toMatch(/note 8$/);
  expect(app.text()).not.toContain("note 0");
  await app.change(() => view.scrollTo(0));
  expect(app.text()).toContain("note 0");
});
