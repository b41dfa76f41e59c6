import type { SessionEvent } from "#model";
import { DemoScript } from "./script";

const RETRY_SOURCE = `import { sleep } from "./time";

export type RetryOptions = { limit: number; deadline: number };

export async function retry<T>(work: () => Promise<T>, options: RetryOptions): Promise<T> {
  const started = Date.now();
  for (let tries = 1; ; tries++) {
    try {
      return await work();
    } catch (failure) {
      const delay = 2 ** tries * 10 * (0.5 + Math.random());
      const late = Date.now() + delay > started + options.deadline;
      if (late || tries >= options.limit) throw failure;
      await sleep(delay);
    }
  }
}
`;

const TEST_SOURCE = `import { expect, mock, test } from "bun:test";

test("gives up after three attempts", async () => {
  const work = mock(() => Promise.reject(new Error("busy")));
  await retry(work, { limit: 3, deadline: 80 }).catch(() => {});
  expect(work).toHaveBeenCalledTimes(3);
});
`;

const NEW_TEST = `import { expect, mock, spyOn, test } from "bun:test";

test("the longest jitter still leaves time for every attempt", async () => {
  spyOn(Math, "random").mockReturnValue(0.999);
  const work = mock(() => Promise.reject(new Error("busy")));
  await retry(work, { limit: 3, deadline: 80 }).catch(() => {});
  expect(work).toHaveBeenCalledTimes(3);
});
`;

const FIX = `--- a/src/retry.ts
+++ b/src/retry.ts
@@ -10,6 +10,6 @@
     } catch (failure) {
+      const left = started + options.deadline - Date.now();
       const delay = 2 ** tries * 10 * (0.5 + Math.random());
-      const late = Date.now() + delay > started + options.deadline;
-      if (late || tries >= options.limit) throw failure;
-      await sleep(delay);
+      if (left <= 0 || tries >= options.limit) throw failure;
+      await sleep(Math.min(delay, left));
     }
`;

const MATCHES = `src/queue.ts:41:    return retry(() => this.send(job), this.options);
src/http/client.ts:88:  const reply = await retry(() => fetch(url), policy);
src/retry.ts:5:export async function retry<T>(work: () => Promise<T>, options: RetryOptions)
test/retry.test.ts:6:  await retry(work, { limit: 3, deadline: 80 }).catch(() => {});`;

const STEPS = ["Reproduce the failure", "Fix the cause", "Check the other callers"];

const pass = (run: number): string =>
  `\x1b[32mpass\x1b[0m gives up after three attempts \x1b[2m(run ${run})\x1b[0m\n`;

function plan(script: DemoScript, done: number): void {
  const todos = STEPS.map((content, index) => ({
    content,
    status: index < done ? "completed" : index === done ? "in_progress" : "pending",
  }));
  script.start("todowrite", { todos }).finish(6);
}

function investigate(script: DemoScript): void {
  script.say("assistant", "I'll make it fail, and read the code meanwhile.", 150);
  const run = script.start("bash", { command: "bun test retry --rerun-each 10" }, { after: 60 });
  const scout = script.start("task", { description: "find what retry depends on" }, { after: 40 });
  const within = { parent: scout, after: 40 };
  const test = script.start("read", { filePath: "test/retry.test.ts" }, within);
  run.print(pass(1), 150);
  const search = script.start("grep", { pattern: "retry[(<]", path: "src test" }, within);
  run.print(pass(2), 200);
  test.finish(250, { output: TEST_SOURCE });
  const page = script.start("webfetch", { url: "https://example.com/guides/backoff" }, within);
  for (const [index, match] of MATCHES.split("\n").entries()) {
    search.print(`${match}\n`, 200);
    run.print(pass(3 + index), index === 2 ? 500 : 130);
  }
  search.finish(150, { output: MATCHES });
  const source = script.start("read", { filePath: "src/retry.ts" }, within);
  run.print("\x1b[31mfail\x1b[0m gives up after three attempts \x1b[2m(run 7)\x1b[0m\n", 300);
  run.print(
    "     expected \x1b[32m3\x1b[0m calls, got \x1b[31m2\x1b[0m \x1b[2mat test/retry.test.ts:7\x1b[0m\n",
    60,
  );
  page.finish(250, {
    output: "Cap each delay at the time that is left.",
    metadata: { status: 200, bytes: 18_211 },
  });
  source.finish(350, { output: RETRY_SOURCE });
  scout.finish(300, { output: "`retry` gives up when its next delay would cross the deadline." });
  for (const index of [8, 9, 10]) run.print(pass(index), 150);
  run.print("\x1b[32m9 pass\x1b[0m, \x1b[31m1 fail\x1b[0m\n", 200);
  run.finish(120, { error: "exit 1", metadata: { exit: 1 } });
}

function fix(script: DemoScript): void {
  script.say(
    "reasoning",
    "One run in ten points at the random delay, and the deadline leaves room for three tries.",
  );
  plan(script, 1);
  script.say(
    "assistant",
    "There it is. When the random `delay` would cross the deadline, `retry` **gives up with time to spare**. It should wait for the time that is left, then try once more.",
    500,
  );
  const edit = {
    filePath: "src/retry.ts",
    oldString: RETRY_SOURCE.split("\n").slice(10, 14).join("\n"),
    newString: FIX.split("\n")
      .slice(4, -2)
      .filter((line) => !line.startsWith("-"))
      .map((line) => line.slice(1))
      .join("\n"),
  };
  script.start("edit", edit, { typing: 1500 }).finish(8, { metadata: { diff: FIX } });
  script.emit({ type: "usage", input: 18_400, cached: 12_000, output: 620 }, 1800);
  script
    .start("write", { filePath: "test/jitter.test.ts", content: NEW_TEST }, { typing: 2600 })
    .finish(5, { metadata: { before: null } });
  plan(script, 2);
}

function verify(script: DemoScript): void {
  const task = script.start("task", {
    description: "check the other callers",
    prompt: "Does any caller rely on retry giving up early?",
  });
  const suite = script.start("bash", { command: "bun test --rerun-each 50" });
  const files = script.start("glob", { pattern: "src/**/*.ts" }, { parent: task });
  const progress = (done: number): void =>
    script.emit({ type: "progress", id: suite.id, done, total: 100 }, 420);
  progress(6);
  files.finish(300, { output: "src/http/client.ts\nsrc/queue.ts\nsrc/retry.ts\nsrc/time.ts" });
  const queue = script.start("read", { filePath: "src/queue.ts" }, { parent: task });
  for (const done of [14, 22, 31]) progress(done);
  queue.finish(100, { metadata: { lines: 84 } });
  const client = script.start("read", { filePath: "src/http/client.ts" }, { parent: task });
  for (const done of [40, 48, 55]) progress(done);
  client.finish(100, { metadata: { lines: 131 } });
  const page = script.start("websearch", { query: "retry deadline with jitter" }, { parent: task });
  for (const done of [63, 70, 78, 85]) progress(done);
  page.finish(100, {
    metadata: {
      results: [{ title: "Backoff with a deadline", url: "https://example.com/guides/backoff" }],
    },
  });
  for (const done of [93, 100]) progress(done);
  suite.finish(200, { output: "\x1b[32m100 pass\x1b[0m, 0 fail\n", metadata: { exit: 0 } });
  task.finish(1100, { output: "Both callers only need the deadline to hold, and it still does." });
  script.start("bash", { command: 'git commit -m "Use the time left" src test' }).finish(900, {
    output:
      "[main 4e1f9a2] Use the time left\n 2 files changed, 12 insertions(+), 3 deletions(-)\n",
    metadata: { exit: 0 },
  });
}

/** An agent fixing a flaky test. */
export function demoEvents(): SessionEvent[] {
  const script = new DemoScript();
  script.emit({ type: "session", version: 1, title: "Fix the retry test", agent: "demo" });
  script.say("user", "The retry test fails one run in ten. Find out why.", 0);
  investigate(script);
  fix(script);
  verify(script);
  plan(script, 3);
  script.say(
    "assistant",
    "Fixed: **100 of 100** runs pass.\n\n- `retry` now caps each delay at the time that is left.\n- `test/jitter.test.ts` pins the worst case.",
  );
  script.emit({ type: "usage", input: 24_900, cached: 21_300, output: 910 });
  script.emit({ type: "end" }, 300);
  return script.events;
}
