import type { ShellStep } from "./steps";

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

/** A path as it stands for all that is under it. In Go, only one that ends in `/...` does. */
function treeOf(path: string, runner: string): string | undefined {
  if (path === "...") return "";
  if (runner === "go test" && !path.endsWith("/...")) return undefined;
  return path.replace(/\/(?:\.\.\.)?$/, "");
}

/** The trees that hold a path, itself included. */
function treesAbove(path: string): string[] {
  const ends = [...`${path}/`.matchAll(/\/|::/g)].map(({ index }) => index);
  return ["", ...ends.map((end) => path.slice(0, end))];
}

const fact = (...parts: unknown[]): string => JSON.stringify(parts);

const wordsFact = ({ folder, words }: ShellStep, run: TestRun | undefined): string =>
  fact(folder, run ? words.filter((word) => !QUIET_FLAG.test(word)) : words);

/** What has to pass for a step to be made good. Each need is a list of facts, of which any one will do. */
export function needsOf(failed: ShellStep): string[][] {
  const run = testRunOf(failed.words);
  const same = wordsFact(failed, run);
  if (!run) return [[same]];
  const scope = [failed.folder, run.runner, run.flags];
  return run.paths.map((path) => [
    same,
    fact(scope, "path", path),
    ...treesAbove(path).map((tree) => fact(scope, "tree", tree)),
  ]);
}

/** The facts that a step's success proves: that it passes, and for a run of tests, all those under its paths. */
export function provenBy(passed: ShellStep): string[] {
  const run = testRunOf(passed.words);
  const same = wordsFact(passed, run);
  if (!run || run.isFiltered) return [same];
  const scope = [passed.folder, run.runner, run.flags];
  const covered = run.paths.map((path) => {
    const tree = treeOf(path, run.runner);
    return tree === undefined ? fact(scope, "path", path) : fact(scope, "tree", tree);
  });
  return [same, ...covered];
}
