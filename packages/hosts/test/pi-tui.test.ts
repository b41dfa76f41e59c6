import { afterEach, beforeEach, expect, jest, test } from "bun:test";
import { visibleWidth } from "@earendil-works/pi-tui";
import { ToolCallComponent, TranscriptComponent } from "toolglow/pi-tui";
import { createView, renderCall, renderSession, toText } from "toolglow/render";

const START = 1_600_000_000_000;
const input = { command: "make" };

beforeEach(() => jest.useFakeTimers({ now: START }));
afterEach(() => jest.useRealTimers());

/** Draws its component whenever it is asked to, as a TUI does. */
function screenOf(create, width = 60) {
  const screen = {
    frames: [],
    requestRender: () => screen.frames.push(screen.component.render(width)),
    text: () => Bun.stripANSI(screen.frames.at(-1).join("\n")).replace(/ +$/gm, ""),
  };
  screen.component = create(screen);
  screen.requestRender();
  return screen;
}

test("a call moves while it runs, lands, and then asks for no frame", () => {
  const state = { status: "running", input, time: { start: START } };
  const screen = screenOf((tui) => new ToolCallComponent(tui, { tool: "bash", state }));
  jest.advanceTimersByTime(2000);
  expect(screen.frames).toHaveLength(26);
  expect(screen.text()).toEndWith("2.0s");

  const time = { start: START, end: Date.now() };
  const failed = { tool: "bash", state: { status: "error", input, error: "No rule", time } };
  screen.frames.length = 0;
  screen.component.setCall(failed);
  jest.advanceTimersByTime(1000);
  expect(new Set(screen.frames.map(String)).size).toBeGreaterThan(1);
  expect(jest.getTimerCount()).toBe(0);
  screen.component.setOptions({ glyphs: "ascii" });
  expect(screen.text()).toBe(toText(renderCall(failed, { width: 60, glyphs: "ascii" })));
});

test("a call that is no longer drawn stops by itself", () => {
  const state = { status: "running", input };
  new ToolCallComponent({ requestRender() {} }, { tool: "bash", state }).render(60);
  expect(jest.getTimerCount()).toBe(1);
  jest.advanceTimersByTime(1000);
  expect(jest.getTimerCount()).toBe(0);
});

test("no line is wider than pi-tui allows", () => {
  const output = "漢字 👨‍👩‍👧 ☺️ क्षि ที่นี่ ﷽ 🇩🇪 ".repeat(9);
  const state = { status: "error", input: { command: output }, error: "No", output };
  const component = new ToolCallComponent({ requestRender() {} }, { tool: "bash", state });
  for (let width = 1; width < 50; width++)
    expect(Math.max(...component.render(width).map(visibleWidth))).toBeLessThanOrEqual(width);
});

test("a transcript follows its view and its options until it is disposed of", () => {
  const view = createView();
  const screen = screenOf((tui) => new TranscriptComponent(tui, view));
  view.dispatch({ type: "text", role: "user", text: "Build it" });
  view.dispatch({ type: "tool", id: "a", tool: "bash", status: "running", input, at: START });
  jest.advanceTimersByTime(2000);
  expect(screen.text()).toMatch(/Build it[\s\S]*make.*2\.0s/);
  view.dispatch({ type: "tool", id: "a", status: "completed", at: Date.now() });
  jest.advanceTimersByTime(1000);
  expect(jest.getTimerCount()).toBe(0);
  view.configure({ glyphs: "ascii" });
  expect(screen.text()).toBe(toText(renderSession(view.state, { width: 60, glyphs: "ascii" })));

  const count = screen.frames.length;
  screen.component.dispose();
  view.dispatch({ type: "notice", text: "Unseen" });
  expect(screen.frames).toHaveLength(count);
});
