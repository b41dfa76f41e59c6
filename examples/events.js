// A few calls to draw, for the examples that bring their own screen.
import { setTimeout as sleep } from "node:timers/promises";

/** @returns {AsyncGenerator<import("toolglow/model").SessionEvent>} */
export async function* events() {
  yield { type: "text", role: "user", text: "Why does the retry test fail?" };
  yield {
    type: "tool",
    id: "1",
    tool: "read",
    status: "running",
    input: { filePath: "src/retry.ts" },
    at: Date.now(),
  };
  yield {
    type: "tool",
    id: "2",
    tool: "bash",
    status: "running",
    input: { command: "npm test" },
    at: Date.now(),
  };
  await sleep(900);
  yield { type: "tool", id: "1", status: "completed", metadata: { lines: 84 }, at: Date.now() };
  yield { type: "output", id: "2", text: "expected 3 attempts, got 4\n" };
  await sleep(900);
  yield { type: "tool", id: "2", status: "completed", metadata: { exit: 1 }, at: Date.now() };
  yield { type: "text", text: "The limit is **off by one**." };
  await sleep(400);
}
