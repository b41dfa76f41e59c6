import { describe, expect, test } from "bun:test";
import type { Fields } from "../../../model/src/state";
import { completed, failed, pending, renderCall, running } from "../../src/testing";
import { headerOf, linesOf, outcomesOf, sampleOf } from "./support";

type Case = [
  header: string,
  tool: string,
  input: Fields,
  more?: { output?: string; metadata?: Fields },
];

const file = { filePath: "a.ts" };
const change = (path: string, kind: string) => ({ path, kind });

const CASES: Case[] = [
  [
    "✓ bash ls • exit 0, 2 lines",
    "bash",
    { command: "ls" },
    { output: "a\nb\n", metadata: { exit: 0 } },
  ],
  ["✓ bash ls • 1 line", "bash", { command: "ls" }, { output: "a" }],
  ["✗ bash ls • exit 2", "bash", { command: "ls" }, { metadata: { exit: 2 } }],
  ["✓ bash echo 'a b'", "bash", { command: ["echo", "a b"] }],
  ["✓ git status", "bash", { command: "git status" }],
  ["✓ bash gitleaks detect", "bash", { command: "gitleaks detect" }],

  ["✓ read a.ts • 2 lines", "read", file, { output: "a\nb\n" }],
  [
    "✓ read a.ts • 2 lines, 7–8",
    "read",
    file,
    { output: "     7→a\n     8→b\n\n<note>more</note>" },
  ],
  [
    "✓ read a.ts • 5 lines, 3–7 of 90",
    "read",
    { ...file, offset: 3 },
    { metadata: { lines: 5, totalLines: 90 } },
  ],
  ["✓ read a.ts • empty", "read", file, { metadata: { lines: 0 } }],
  ["✓ read a.ts", "read", file],
  [
    "✓ read a.png • PNG image, 2.0 KB",
    "read",
    { filePath: "a.png" },
    { metadata: { bytes: 2048 } },
  ],
  [
    "✓ read a • PDF, 1.0 MB",
    "read",
    { filePath: "a" },
    { metadata: { mime: "application/pdf", bytes: 2 ** 20 } },
  ],

  ["✓ write a.ts • 2 lines, 6 B", "write", { ...file, content: "é\nab\n" }],
  ["✓ edit a.ts • +2 −1", "edit", { ...file, oldString: "a\nz", newString: "b\nc\nz" }],
  [
    "✓ edit a.ts • +2 −2",
    "edit",
    { ...file, edits: ["a", "b"].map((oldString) => ({ oldString, newString: "c" })) },
  ],
  [
    "✓ patch a • +2 −0",
    "patch",
    { patchText: "*** Begin Patch\n*** Add File: a\n+x\n+y\n*** End Patch" },
  ],
  [
    "✓ patch job.ts, run.py • +3 −2 in 2 files",
    "patch",
    sampleOf("patch").calls.completed.state.input,
  ],
  ["✓ patch a • deleted", "patch", { files: [change("a", "delete")] }],
  [
    "✓ patch a, b • 1 added, 1 updated",
    "patch",
    { files: [change("a", "update"), change("b", "add")] },
  ],

  [
    "✓ glob *.ts in src • 2 files",
    "glob",
    { pattern: "*.ts", path: "src" },
    { output: "a.ts\nb.ts\n(truncated)" },
  ],
  [
    "✓ glob * • 1,200 files",
    "glob",
    { pattern: "*" },
    { output: "a.ts", metadata: { count: 1200 } },
  ],
  ["✓ glob * • no files", "glob", { pattern: "*" }, { output: "No files found" }],
  ["✓ glob *", "glob", { pattern: "*" }],
  [
    "✓ grep x • 3 matches in 2 files",
    "grep",
    { pattern: "x" },
    { output: "a.ts:1:x\na.ts-2-y\na.ts:3:x\nb.ts:1:x" },
  ],
  [
    "✓ grep x • 1 match in 1 file",
    "grep",
    { pattern: "x" },
    { output: "/app/src/a.ts-1-at 1:2:3\nsrc/a.ts:2:x" },
  ],
  [
    "✓ grep x • 1 match in 1 file",
    "grep",
    { pattern: "x" },
    { output: "Found 1 matches\n/a.ts:\n  Line 4: x" },
  ],
  ["✓ grep x • 2 files", "grep", { pattern: "x" }, { output: "Found 2 files\nsrc/a.ts\nsrc/b.ts" }],
  ["✓ grep x • no matches", "grep", { pattern: "x" }, { output: "No matches found" }],
  ["✓ grep x • no matches", "grep", { pattern: "x" }, { metadata: { files: 0 } }],
  ["✓ grep x", "grep", { pattern: "x" }],
  ["✓ list src • 3 entries", "list", { path: "src" }, { output: "a/\n  b.ts\nc.ts" }],
  ["✓ list src • empty", "list", { path: "src" }, { metadata: { count: 0 } }],
  ["✓ list src", "list", { path: "src" }],

  [
    "✓ fetch a.example/b • 200, 2.0 KB",
    "webfetch",
    { url: "https://a.example/b" },
    { metadata: { status: 200, bytes: 2048 } },
  ],
  ["✓ fetch evil.example", "webfetch", { url: "https://bank.example@evil.example/" }],
  [
    "✓ search q • 1 result",
    "websearch",
    { query: "q" },
    { metadata: { results: [{ title: "t", url: "u" }] } },
  ],
  [
    "✓ search q • Invalid arguments",
    "websearch",
    { query: "q" },
    { output: "\nInvalid arguments\nmore" },
  ],

  ["✓ task look • 21 calls", "task", { description: "look" }, { metadata: { count: 21 } }],
  [
    "✓ job make • job finished",
    "background",
    { command: "make" },
    { metadata: { job: "completed" } },
  ],
  [
    "✗ job make • job failed, exit 2",
    "background",
    { command: "make" },
    { metadata: { job: "failed", jobExit: 2 } },
  ],
  [
    "✓ todo Fix the comparison • 1 of 3 done",
    "todowrite",
    sampleOf("todowrite").calls.completed.state.input,
  ],
  ["✓ todo 1 of 1 done", "todowrite", { todos: [{ content: "a", status: "completed" }] }],
  [
    "✓ ask A? (and 1 more) • Yes; No",
    "ask",
    { questions: ["A?", "B?"] },
    { metadata: { answers: ["Yes", "No"] } },
  ],
  ["✓ plan Ship it • 3 lines", "plan", { plan: "# Ship it\n\nNow." }],
  ["✓ memory Style: Tabs • saved", "memory", { section: "Style", content: "Tabs" }],
  ["✓ memory Style", "memory", { section: "Style" }],
  ["✓ skill review 12 • loaded", "skill", { name: "review", args: "12" }],
  ["✓ mcp docs/find retry • ok", "mcp__docs__find", { limit: 3, query: "retry" }, { output: "ok" }],
  [
    "✓ mcp docs/find retry",
    "mcp",
    { query: "retry" },
    { metadata: { server: "docs", tool: "find" } },
  ],
  ["✓ deploy billing • 2 lines", "deploy", { replicas: 2, service: "billing" }, { output: "a\nb" }],
];

test.each(CASES)("%s", async (...[header, tool, input, more]) => {
  expect(await headerOf({ tool, state: completed(input, more) })).toBe(header);
});

describe("while a call is open", () => {
  test("write counts the bytes that have arrived", async () => {
    const raw = '{"filePath":"a.ts","content":"12345';
    expect(await headerOf({ tool: "write", state: { ...pending(), raw } })).toContain("a.ts • 5 B");
    expect(await headerOf({ tool: "write", state: { ...pending(), raw: `${raw}678` } })).toContain(
      "a.ts • 8 B",
    );
  });

  test("bash shows the tail of its output in the output's colours", async () => {
    const output = `${"early\n".repeat(20)}\x1b[31mlate\x1b[0m\n`;
    const frame = await renderCall({
      tool: "bash",
      state: running({ command: "make" }, { output }),
    });
    expect(frame.text).toContain("17 lines above");
    expect(frame.spans.at(-1)).toMatchObject({ text: "late", fg: "#f38ba8" });
  });

  test("a task and a batch count their calls and draw them", async () => {
    expect(await linesOf(sampleOf("task").calls.running)).toEqual([
      expect.stringContaining("• 2 calls"),
      expect.stringContaining("├ ✓ glob"),
      expect.stringMatching(/^└ . read/),
    ]);
    expect(await headerOf(sampleOf("batch").calls.running)).toContain("1 of 2 done");
  });

  test("a job keeps moving after its call has completed", async () => {
    const state = completed({ command: "make" }, { metadata: { job: "running" } });
    const [early, late] = [
      await renderCall({ tool: "background", state }),
      await renderCall({ tool: "background", state, at: 2000 }),
    ];
    expect(late.text).toMatch(/job running +2\.0s/);
    expect(late.spans[0]?.text).not.toBe(early.spans[0]?.text);
  });

  test("the active todo moves, and a list that is still arriving claims no total", async () => {
    const { calls } = sampleOf("todowrite");
    const active = async (at: number) => (await renderCall({ ...calls.running, at })).lines[2];
    expect(await active(0)).toContain("Fix the comparison");
    expect(await active(400)).not.toBe(await active(0));
    expect(await headerOf(calls.pending)).not.toContain("done");
  });
});

describe("bodies", () => {
  test("a diff goes side by side when wide", async () => {
    const lines = await linesOf({ ...sampleOf("edit").calls.completed, width: 160 });
    expect(lines).toContainEqual(expect.stringMatching(/tries > limit.*tries >= limit/));
  });

  test("a patch with no text lists its files", async () => {
    const state = completed({ files: [change("a.ts", "add"), change("b.ts", "delete")] });
    expect((await linesOf({ tool: "patch", state, open: true })).slice(1)).toEqual([
      "add a.ts",
      "delete b.ts",
    ]);
  });

  test("grep marks the hit", async () => {
    const { spans } = await renderCall({ ...sampleOf("grep").calls.completed, open: true });
    expect(spans.filter((span) => span.bold).map((span) => span.text)).toEqual(
      Array(3).fill("setTimeout"),
    );
  });

  test("a link shows the host that it really leads to", async () => {
    const state = completed({ url: "https://bank.example@evil.example/" });
    expect((await linesOf({ tool: "webfetch", state, open: true }))[1]).toEndWith("/ evil.example");
  });

  test("an answer in the user's own words is added to the options", async () => {
    const state = completed(
      { questions: [{ question: "A?", options: ["Yes"] }] },
      { metadata: { answers: ["Maybe"] } },
    );
    expect((await linesOf({ tool: "ask", state, open: true })).slice(1)).toEqual([
      "○ Yes",
      "✓ Maybe",
    ]);
  });

  test("a command that the header cuts is shown whole when opened", async () => {
    const state = failed({ command: "set -e\nmake" }, { output: "no rule" });
    expect((await linesOf({ tool: "bash", state, open: true })).slice(1)).toEqual([
      "$ set -e",
      "make",
      "no rule",
    ]);
  });
});

test.each(["unicode", "ascii"] as const)(
  "each outcome has its own mark and word in %s",
  async (glyphs) => {
    const bash = sampleOf("bash");
    const calls = [bash.calls.completed, bash.calls.error, ...Object.values(outcomesOf(bash))];
    const headers = [];
    for (const call of calls) headers.push((await renderCall({ ...call, glyphs })).text.slice(2));
    expect(new Set(headers.map((header) => header[0])).size).toBe(6);
    const words = ["exit 0", "exit 1", "needs approval", "denied", "cancelled", "unfinished"];
    expect(headers).toEqual(words.map((word) => expect.stringContaining(word)));
  },
);
