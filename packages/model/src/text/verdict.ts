import { cleanText } from "#text";

const anyOf = (patterns: readonly RegExp[]): RegExp =>
  new RegExp(patterns.map(({ source }) => `^(?:${source})`).join("|"));

/** The line in which a test runner, a compiler or a build tool says that it has failed. */
const VERDICT = anyOf([
  /FAIL(?:$|\s+\S+\s+(?:[\d.]+s$|\[\w+ failed\]))|--- FAIL: /, // Go
  /(?:=+ )?(?:\d+ \w+, )*[1-9]\d* (?:failed|errors?)(?:, \d+ \w+)* in [\d.]+s/, // pytest
  /FAILED \((?:failures|errors)=/, // unittest
  /\s*(?:Tests?|Test Suites|Test Files):?\s+[1-9]\d* failed/, // Jest, Vitest
  /\s*[1-9]\d* (?:fail|failing|failed)$/, // Bun, Mocha, Playwright
  /[#ℹ] fail [1-9]/, // Node
  /test result: FAILED|error: (?:could not compile|test failed|aborting due to)/, // Cargo
  /Found [1-9]\d* errors?\b|\S+(?:\(\d+,\d+\):|:\d+:\d+ -) error TS\d+:/, // TypeScript, mypy
  /[1-9]\d* errors? generated\.|compilation terminated\.|collect2: error: /, // Clang, GCC
  /g?make(?:\[\d+\])?: \*\*\* |ninja: build stopped/,
  /(?:\[\w+\] )?BUILD FAIL(?:URE|ED)|Build FAILED\.|Failed!\s+- Failed:/, // Maven, Gradle, .NET
  /\d+ (?:examples?|tests?|runs?), (?:\d+ assertions?, )?[1-9]\d* failures?/, // RSpec, ExUnit, Minitest
  /FAILURES!$|\d+% tests passed, [1-9]\d* tests? failed|Errors while running CTest/, // PHPUnit, CTest
  /✖ \d+ problems? \([1-9]/, // ESLint
]);

/** What those programs, and the scripts that run them, print after their verdict. */
const TRAILER = anyOf([
  /\s*$/,
  /\s*(?:Time|Duration|Start at|Snapshots|Tests|Errors)\b:?\s+\S|Ran (?:all test suites|\d+ tests?)/,
  /\s*\d+ (?:expect\(\) calls|snapshots?,|errors?$|skip|passed \(|actionable tasks?:)/,
  /[#ℹ] (?:cancelled|skipped|todo|duration_ms) /,
  /npm (?:ERR!|error)|error: script |\s*ELIFECYCLE|error Command failed|info Visit |exit status \d/,
  /\[(?:INFO|ERROR)\](?! BUILD)|For more information about |warning: build failed|g?make\[\d+\]: Leaving /,
  /Failed examples:|rspec \S+ # |Randomized with seed|Errors {2}Files|\s+\d+ {2}\S+:\d+$/,
]);

const WINDOW = 4096;
const LONGEST_LINE = 400;

/** The last line first. It nearly always decides, so the others are not cleaned until they are asked for. */
function* linesBackwards(text: string): Generator<string> {
  for (let end = text.length; end > 0; ) {
    const start = text.lastIndexOf("\n", end - 1);
    yield* cleanText(text.slice(start + 1, end))
      .split("\n")
      .reverse();
    end = start;
  }
}

/** Whether the last thing in an output is such a verdict, as when a pipe to `tail` has hidden the exit code. */
export function endsInFailure(output: unknown): boolean {
  if (typeof output !== "string") return false;
  for (const whole of linesBackwards(output.slice(-WINDOW))) {
    const line = whole.slice(0, LONGEST_LINE).trimEnd();
    if (VERDICT.test(line)) return true;
    if (!TRAILER.test(line)) return false;
  }
  return false;
}

/** Whether an error says that a file or folder is not there. */
export const saysNotFound = (error: string): boolean =>
  /\bENOENT\b|No such file or directory|\b(?:file|path|directory)\b.*\b(?:not found|does not exist)/i.test(
    error.slice(0, LONGEST_LINE),
  );

const COMPLAINT = /^\s*(?:error|fatal|panic|FAIL(?:ED)?|Traceback|\w+Error)\b|: (?:fatal )?error\b/;

/** Whether any line near the start or the end of an output speaks of a failure. */
export function mentionsFailure(output: string): boolean {
  const lines = cleanText(`${output.slice(0, WINDOW)}\n${output.slice(-WINDOW)}`).split("\n");
  return lines
    .map((line) => line.slice(0, LONGEST_LINE).trimEnd())
    .some((line) => VERDICT.test(line) || COMPLAINT.test(line));
}
