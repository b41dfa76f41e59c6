import type { SessionEvent } from "#model";
import * as files from "./files";
import type { ScriptedCall } from "./script";
import { DemoScript } from "./script";

const TESTS = { command: "bun test retry --rerun-each 100" };

function edit(script: DemoScript, { input, diff }: typeof files.FIRST_FIX): void {
  script.start("edit", input, { after: 200, typing: 360 }).finish(16, { metadata: { diff } });
}

/** A first look, and a fix that is only half of one. */
function attempt(script: DemoScript): void {
  script.say("reasoning", "One run in ten points at the random delay between attempts.", 200);
  const test = script.start("read", { filePath: "test/retry.test.ts" }, { after: 300 });
  const source = script.start("read", { filePath: "src/retry.ts" });
  const search = script.start("grep", { pattern: "retry[(<]" });
  test.finish(6, { output: files.TEST_SOURCE });
  source.finish(2, { output: files.RETRY_SOURCE });
  search.finish(23, { output: files.MATCHES });
  script.say("assistant", "`retry` gives up while there is still time.", 500);
  edit(script, files.FIRST_FIX);
}

function printPasses(run: ScriptedCall, counts: readonly number[]): void {
  for (const count of counts) run.print(files.passed(count), 380);
}

function fail(script: DemoScript): void {
  const run = script.start("bash", TESTS, { after: 1300, asking: 2200 });
  printPasses(run, [30, 70, 100]);
  run.print(files.OVERRUN, 420);
  run.print(files.SOME_FAILED, 60);
  run.finish(40, { error: "exit 1", metadata: { exit: 1 } });
}

/** The cause of the failure, the rest of the fix, and a test for it. */
function repair(script: DemoScript): void {
  script.say(
    "reasoning",
    "Now the last sleep can run past the deadline. It should wait only for the time that is left, which is what a capped backoff does. The callers may count on that deadline, so I should look at them too, and pin the worst case in a test.",
    1200,
  );
  script
    .start("webfetch", { url: "https://example.com/guides/backoff" }, { after: 400 })
    .finish(920, {
      output: "Cap each delay at the time that is left.",
      metadata: { status: 200, bytes: 18_211 },
    });
  script.say("assistant", "The last sleep overshoots. It needs a cap.", 600);
  edit(script, files.SECOND_FIX);
  const test = { filePath: "test/jitter.test.ts", content: files.NEW_TEST };
  script
    .start("write", test, { after: 1100, typing: 1300 })
    .finish(9, { metadata: { before: null } });
}

function checkCallers(script: DemoScript): void {
  const sizes = { "src/queue.ts": 84, "src/http/client.ts": 131, "src/time.ts": 12 };
  const listing = script.start("glob", { pattern: "src/**/*.ts" }, { after: 900 });
  const reads = Object.entries(sizes).map(([filePath, lines]) => ({
    call: script.start("read", { filePath }),
    lines,
  }));
  listing.finish(11, { output: [...Object.keys(sizes), "src/retry.ts"].join("\n") });
  for (const { call, lines } of reads) call.finish(2, { metadata: { lines } });
}

function succeed(script: DemoScript): void {
  const run = script.start("bash", TESTS, { after: 1500 });
  printPasses(run, [25, 50, 75, 100]);
  run.print(files.ALL_PASSED, 300);
  run.finish(40, { metadata: { exit: 0 } });
  script.say(
    "assistant",
    "Fixed: **100 of 100** runs pass.\n\n- `retry` uses all the time that is left, and no more.\n- `test/jitter.test.ts` pins the worst case.",
    800,
  );
}

/** An agent fixing a flaky test. Its calls take as long as real ones. */
export function demoEvents(): SessionEvent[] {
  const script = new DemoScript();
  script.emit({ type: "session", version: 1, title: "Fix the retry test", agent: "demo" });
  script.say("user", "The retry test fails one run in ten. Fix it.", 0);
  attempt(script);
  fail(script);
  script.emit({ type: "usage", input: 18_400, cached: 12_000, output: 620 });
  repair(script);
  checkCallers(script);
  succeed(script);
  script.emit({ type: "usage", input: 24_900, cached: 21_300, output: 910 });
  script.emit({ type: "end" }, 300);
  return script.events;
}
