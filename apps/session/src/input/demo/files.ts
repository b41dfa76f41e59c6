// What the demo's project holds, and what its tools print.

export const RETRY_SOURCE = `import { sleep } from "./time";

export type RetryOptions = { limit: number; deadline: number };

export async function retry<T>(work: () => Promise<T>, options: RetryOptions) {
  const started = Date.now();
  for (let tries = 1; ; tries++) {
    try {
      return await work();
    } catch (failure) {
      const left = started + options.deadline - Date.now();
      const delay = 2 ** tries * 10 * (0.5 + Math.random());
      if (left <= delay || tries >= options.limit) throw failure;
      await sleep(delay);
    }
  }
}
`;

export const TEST_SOURCE = `import { expect, mock, test } from "bun:test";

test("gives up after three attempts", async () => {
  const work = mock(() => Promise.reject(new Error("busy")));
  await retry(work, { limit: 3, deadline: 80 }).catch(() => {});
  expect(work).toHaveBeenCalledTimes(3);
});
`;

export const NEW_TEST = `import { expect, spyOn, test } from "bun:test";

test("the longest jitter keeps to the deadline", async () => {
  spyOn(Math, "random").mockReturnValue(0.999);
  expect(await timeToGiveUp({ deadline: 80 })).toBeLessThan(85);
});
`;

export const MATCHES = `src/queue.ts:41:    return retry(() => this.send(job), this.options);
src/queue.ts:77:    await retry(() => this.drain(), this.options);
src/http/client.ts:88:  const reply = await retry(() => fetch(url), policy);
src/retry.ts:5:export async function retry<T>(work: () => Promise<T>, options: RetryOptions) {
test/retry.test.ts:5:  await retry(work, { limit: 3, deadline: 80 }).catch(() => {});`;

/** A change to one line of the source, as the edit's input and its diff. */
function lineChange(line: number, before: string, after: string) {
  const indent = " ".repeat(6);
  const diff = `--- a/src/retry.ts
+++ b/src/retry.ts
@@ -${line} +${line} @@
-${indent}${before}
+${indent}${after}
`;
  return { input: { filePath: "src/retry.ts", oldString: before, newString: after }, diff };
}

export const FIRST_FIX = lineChange(
  13,
  "if (left <= delay || tries >= options.limit) throw failure;",
  "if (left <= 0 || tries >= options.limit) throw failure;",
);

export const SECOND_FIX = lineChange(
  14,
  "await sleep(delay);",
  "await sleep(Math.min(delay, left));",
);

const green = (text: string): string => `\x1b[32m${text}\x1b[0m`;
const red = (text: string): string => `\x1b[31m${text}\x1b[0m`;

export const passed = (runs: number): string =>
  `${green("pass")} gives up after three attempts \x1b[2m(${runs} runs)\x1b[0m\n`;

export const OVERRUN = `${red("fail")} keeps to its deadline: took ${red("112 ms")}, not ${green("80")}\n`;
export const SOME_FAILED = `${green("91 pass")}, ${red("9 fail")}\n`;
export const ALL_PASSED = `${green("100 pass")}, 0 fail\n`;
