import type { Step } from "./steps";

/** The start of a command that runs tests, up to the arguments that choose among them. */
const TEST_RUNNER =
  /^(?:(?:npx|bunx|uv run|poetry run|bundle exec|python3? -m|pnpm exec) )?(?:pytest|jest|vitest(?: run)?|mocha|rspec|phpunit|unittest|playwright test|(?:bun|go|cargo|deno|mix|dotnet|swift|npm|pnpm|yarn)(?: run)? test)(?= |$)/;
/** Flags that change only what is printed, or when a run gives up. */
const QUIET_FLAG = /^(?:-[vqsx]+|--|--verbose|--quiet|--no-color|--nocapture|--tb=.*|-count=1)$/;
/** Flags that pick some tests by the word after them. */
const FILTER_FLAG = /^(?:-[tkgp]|-run|--filter|--grep|--test|--test-name-pattern)(=|$)/;

type TestRun = { runner: string; paths: string[]; flags: string[]; isFiltered: boolean };

function testRunOf(words: readonly string[]): TestRun | undefined {
  const runner = TEST_RUNNER.exec(words.join(" "))?.[0];
  if (runner === undefined) return undefined;
  const run: TestRun = { runner, paths: [], flags: [], isFiltered: false };
  let isValue = false;
  for (const word of words.slice(runner.split(" ").length)) {
    const filter = FILTER_FLAG.exec(word);
    if (filter) run.isFiltered = true;
    else if (!word.startsWith("-") && !isValue) run.paths.push(word.replace(/^\.\//, ""));
    else if (!isValue && !QUIET_FLAG.test(word)) run.flags.push(word);
    isValue = filter?.[1] === "";
  }
  // Go tests the present package alone, where other runners take all.
  if (run.paths.length === 0) run.paths.push(runner === "go test" ? "." : "...");
  return run;
}

function includesPath(wide: string, narrow: string, runner: string): boolean {
  if (wide === narrow || wide === "...") return true;
  if (runner === "go test" && !wide.endsWith("/...")) return false;
  const folder = wide.replace(/\/(?:\.\.\.)?$/, "");
  return narrow === folder || narrow.startsWith(`${folder}/`) || narrow.startsWith(`${folder}::`);
}

const spelling = (words: readonly string[]): string =>
  words.filter((word) => !QUIET_FLAG.test(word)).join("\n");

/** Whether a step that passed does all that another did: the same program, or a wider run of the same tests. */
export function covers(passed: Step, failed: Step): boolean {
  if (passed.folder !== failed.folder || passed.words[0] !== failed.words[0]) return false;
  if (passed.words.join("\n") === failed.words.join("\n")) return true;
  const wide = testRunOf(passed.words);
  const narrow = testRunOf(failed.words);
  if (!wide || !narrow || wide.runner !== narrow.runner) return false;
  if (spelling(passed.words) === spelling(failed.words)) return true;
  if (wide.isFiltered || wide.flags.join() !== narrow.flags.join()) return false;
  return narrow.paths.every((path) =>
    wide.paths.some((other) => includesPath(other, path, wide.runner)),
  );
}
