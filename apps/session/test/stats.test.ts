import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { jsonLines, scratchFolders } from "./support/scratch";

setDefaultTimeout(30_000);
const scratch = scratchFolders();
const SCRIPT = join(import.meta.dir, "support/run-stats.ts");

async function run(command: string[], input = "") {
  const child = Bun.spawn(command, { stdin: Buffer.from(input), stderr: "pipe" });
  const [stdout, stderr, status] = await Promise.all([
    child.stdout.text(),
    child.stderr.text(),
    child.exited,
  ]);
  return { stdout, stderr, status };
}
const stats = (words: string[], input?: string) => run([process.execPath, SCRIPT, ...words], input);
const call = (id: string, tool: string, status: string, at?: number) => ({
  type: "tool",
  id,
  tool,
  status,
  at,
});

const SESSION = jsonLines(
  call("a", "bash", "running", 1000),
  call("a", "bash", "error", 3400),
  call("b", "bash", "running", 4000),
  call("c", "読む\x1b[31m", "completed"),
  { type: "usage", input: 12_000, cached: 9000, output: 340, cost: 1.5 },
);

test("the table lines up, and shows no time where there is none", async () => {
  expect((await stats([], SESSION)).stdout.split("\n")).toEqual([
    "tool   calls  failed  unfinished  time",
    "-----  -----  ------  ----------  ----",
    "bash       2       1           1  2.4s",
    "読む       1       0           0     -",
    "-----  -----  ------  ----------  ----",
    "total      3       1           1  2.4s",
    "",
    "format  toolglow",
    "tokens  12,000 in (9,000 cached), 340 out",
    "cost    $1.50",
    "",
  ]);
});

test("JSON keeps every name as written, with no raw control character", async () => {
  const names = ["__proto__", "constructor", "a\x7f\x9b\u202e\u2028\x1bb"];
  const { stdout } = await stats(
    ["-", "--json"],
    jsonLines(...names.map((name) => call(name, name, "completed"))),
  );
  const { tools, ...totals } = JSON.parse(stdout);
  expect(stdout).toMatch(/^[\n -~]+$/);
  expect(Object.entries(tools)).toEqual(names.map((name) => [name, 1]));
  expect(totals).toEqual({
    format: "toolglow",
    calls: 3,
    completed: 3,
    error: 0,
    unfinished: 0,
    unverified: 0,
    failedJobs: 0,
    skipped: 0,
    unknownRecords: {},
  });
});

test("skipped lines are all counted, and the first ten are listed", async () => {
  const { stdout, stderr, status } = await stats(["--json"], `${"banner\n".repeat(25)}${SESSION}`);
  const lines = stderr.trimEnd().split("\n");
  expect([status, JSON.parse(stdout).skipped, lines.length]).toEqual([0, 25, 11]);
  expect(lines[0]).toBe("standard input: skipped line 1: not JSON");
  expect(lines[10]).toBe("standard input: skipped 15 more lines");
});

test("an empty pipe is one line and status 1", async () => {
  expect(await stats([])).toEqual({ stdout: "", stderr: "Standard input is empty.\n", status: 1 });
});

test("reads a process substitution and a redirected file", async () => {
  const file = scratch().write("session.jsonl", SESSION);
  for (const input of ['<(cat "$2")', '< "$2"', '/dev/stdin < "$2"']) {
    const { stdout } = await run([
      "bash",
      "-c",
      `"$0" "$1" --json ${input}`,
      process.execPath,
      SCRIPT,
      file,
    ]);
    expect(JSON.parse(stdout).calls).toBe(3);
  }
});

const TRANSCRIPTS = join(import.meta.dir, "../../../../shared/transcripts");
const EXPECTED = join(TRANSCRIPTS, "expected.json");

describe("real transcripts", () => {
  if (!existsSync(EXPECTED)) {
    test.skip("need ../shared/transcripts, which is not part of the repository", () => {});
    return;
  }
  test.each(Object.entries<object>(JSON.parse(readFileSync(EXPECTED, "utf8"))))(
    "%s",
    async (name, expected) => {
      const { stdout } = await stats([join(TRANSCRIPTS, name), "--json"]);
      expect(JSON.parse(stdout)).toMatchObject({ format: name.split("/")[0], ...expected });
    },
  );
});
