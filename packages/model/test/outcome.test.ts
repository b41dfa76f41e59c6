import { expect, test } from "bun:test";
import { createSessionState, outcomeOf, sessionStats } from "../src";

const done = (metadata = {}, output = "") => ({ status: "completed", input: {}, metadata, output });

test.each([
  [done({ exit: 0 }), "completed"],
  [done({ exit: 2 }), "failed"],
  [done({ unverified: true }), "ended"],
  [done({ unverified: true, exit: "1" }), "failed"],
  [done({ job: "running" }), "started"],
  [done({ job: "failed" }), "failed"],
  [done({ job: "completed", jobExit: 5 }), "failed"],
  [done({ job: "stopped" }), "cancelled"],
  [done({ job: "unknown" }), "unfinished"],
  [{ status: "error", input: {}, error: "", reason: "denied" }, "denied"],
  [{ status: "error", input: {}, error: "", reason: "new" }, "failed"],
])("%j is %s", (state, outcome) => {
  expect(outcomeOf({ tool: "bash", state })).toBe(outcome);
});

test.each([
  ["ok 1\nFAIL\texample.com/cart\t0.01s\nFAIL\n", "warning"],
  ["=== 2 failed, 9 passed in 1.20s ===\n", "warning"],
  ["Tests:  1 failed, 4 passed\nTime:   2 s\nRan all test suites.\n", "warning"],
  ["\x1b[31merror: could not compile `cart`\x1b[0m\n", "warning"],
  [" 3 pass\n 1 fail\n 4 expect() calls\nRan 4 tests across 1 file.\n", "warning"],
  [" 4 pass\n 0 fail\n", "completed"],
  ["FAIL\nand then it went on\n", "completed"],
  ["src/a.go:4: // FAIL loudly\n", "completed"],
])("a command that exits 0 after %j is %s", (output, outcome) => {
  expect(outcomeOf({ tool: "bash", state: done({ exit: 0 }, output) })).toBe(outcome);
  expect(outcomeOf({ tool: "read", state: done({}, output) })).toBe("completed");
});

test("stats count ended calls and failed jobs within completed, and a refused call as an error", () => {
  const session = createSessionState();
  for (const event of [
    { type: "tool", id: "a", tool: "bash", ...done({ unverified: true }) },
    { type: "tool", id: "b", tool: "background", ...done({ job: "failed" }) },
    { type: "tool", id: "c", tool: "bash", status: "pending" },
    { type: "permission", id: "c" },
    { type: "permission", id: "c", answer: "reject" },
    { type: "end" },
  ])
    session.apply(event);
  expect(sessionStats(session)).toMatchObject({
    calls: 3,
    completed: 2,
    unverified: 1,
    failedJobs: 1,
    error: 1,
    unfinished: 0,
  });
});
