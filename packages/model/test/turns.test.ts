import { expect, test } from "bun:test";
import { createSessionState, groupFailures, standingOf, summariseTurn } from "../src";

function play(...events) {
  const state = createSessionState();
  for (const [index, event] of events.entries())
    state.apply(event.type === "tool" ? { id: `c${index}`, ...event } : event);
  return state;
}

const prompt = (text, at = undefined) => ({ type: "text", role: "user", text, at });
const reply = { type: "text", text: "Done." };
const run = (command, exit, more = {}) => ({
  type: "tool",
  tool: "bash",
  status: "completed",
  input: { command },
  metadata: { exit },
  ...more,
});

test("each turn has its own time, counts and share of a running total", () => {
  const state = play(
    { type: "notice", text: "Hello" },
    prompt("one", 1000),
    run("make", 2, { at: 4000 }),
    { type: "usage", total: true, input: 100, cost: 1 },
    prompt("two", 60_000),
    { type: "tool", tool: "write", status: "completed", input: { filePath: "a" }, at: 61_000 },
    { type: "usage", total: true, input: 130, cost: 1.5 },
    { type: "end", at: 900_000 },
  );
  expect(state.turns.map((turn) => summariseTurn(state, turn))).toEqual([
    { calls: 1, failures: 1, files: 0, milliseconds: 3000, usage: { input: 100, cost: 1 } },
    { calls: 1, failures: 0, files: 1, milliseconds: 1000, usage: { input: 30, cost: 0.5 } },
  ]);
});

test("failures are grouped by command, and only a real success later counts as passed", () => {
  const unknown = { metadata: { unverified: true } };
  const state = play(
    run("test", 1),
    run("lint", 1),
    run("test", 1),
    run("test", 0),
    run("lint", 0),
    run("lint", 1),
    run("build", 1),
    run("build", 0, unknown),
  );
  expect(
    groupFailures(state).map(({ failures, passed }) => [
      failures[0].state.input.command,
      failures.length,
      passed?.id,
    ]),
  ).toEqual([
    ["lint", 2, undefined],
    ["build", 1, undefined],
    ["test", 2, "c3"],
  ]);
});

const running = { type: "tool", id: "c", tool: "bash", status: "running" };

test.each(
  [
    ["working", [prompt("Go")], 0],
    ["silent", [prompt("Go"), running], 120_000],
    ["waiting", [prompt("Go"), running, { type: "permission", id: "c" }], 120_000],
    ["waiting", [prompt("Go"), { ...running, tool: "ask" }], 0],
    ["idle", [prompt("Go"), reply], 0],
    ["working", [prompt("Go"), reply], 0, false],
    ["idle", [prompt("Go"), running, prompt("Never mind"), reply], 0],
    [
      "idle",
      [
        prompt("Go"),
        running,
        { type: "notice", level: "warning", text: "The turn was interrupted." },
      ],
      0,
    ],
    ["failed", [prompt("Go"), { type: "notice", level: "error", text: "No room" }], 0, true],
  ].map((row) => [...row, undefined].slice(0, 4)),
)("a session is %s after %j", (standing, events, silence, isTurnOver) => {
  expect(standingOf(play(...events), silence, isTurnOver)).toBe(standing);
});
