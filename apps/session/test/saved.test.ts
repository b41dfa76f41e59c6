import { afterAll, beforeEach, expect, test } from "bun:test";
import { mkdirSync, statSync, symlinkSync, utimesSync } from "node:fs";
import { zstdCompressSync } from "node:zlib";
import { iso, qwen } from "../../../packages/sources/test/formats/samples";
import { readLatest } from "../src/input/board/latest";
import { lastSession, lastSessionIn, listSessions } from "../src/input/saved";
import { jsonLines, type Scratch, scratchFolders } from "./support/scratch";

const scratch = scratchFolders();
const HOMES = {
  HOME: "",
  CLAUDE_CONFIG_DIR: "claude",
  CODEX_HOME: "codex",
  GEMINI_CLI_HOME: "",
  XDG_DATA_HOME: "data",
  PI_CODING_AGENT_SESSION_DIR: "pies",
  QWEN_HOME: "qwen",
  QWEN_RUNTIME_DIR: "runtime",
};
const before = Object.fromEntries(Object.keys(HOMES).map((name) => [name, process.env[name]]));
let home: Scratch;

beforeEach(() => {
  home = scratch();
  for (const [name, folder] of Object.entries(HOMES)) process.env[name] = home.path(folder);
});

afterAll(() => {
  for (const [name, value] of Object.entries(before)) {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  }
});

function save(name: string, seconds: number, ...records: unknown[]): string {
  const file = home.write(name, jsonLines(...records));
  utimesSync(file, seconds, seconds);
  return file;
}

const prompt = (cwd: string, content: string, extra: object = {}): object => ({
  type: "user",
  sessionId: "s",
  uuid: crypto.randomUUID(),
  cwd,
  message: { role: "user", content },
  ...extra,
});

function rollout(cwd: string, message: string, meta: object = {}): object[] {
  const context = [{ type: "input_text", text: "<environment_context>zsh</environment_context>" }];
  return [
    { type: "session_meta", payload: { id: "thread", cwd, ...meta } },
    { type: "response_item", payload: { type: "message", role: "user", content: context } },
    { type: "event_msg", payload: { type: "user_message", message } },
  ].map((record) => ({ timestamp: "2026-03-01T10:00:00Z", ...record }));
}

const titles = async (): Promise<string[]> =>
  (await Array.fromAsync(listSessions())).map((session) => session.title);

test("lists both agents' sessions, newest first", async () => {
  const older = save(
    "claude/projects/-app/a.jsonl",
    100,
    prompt("/app", "Fix\n\x1b[31mthe\x1b]0;x\x07 test"),
  );
  const newer = save(
    "codex/sessions/2026/03/01/rollout-b.jsonl",
    200,
    ...rollout("/site", "Add a page"),
  );
  expect(await Array.fromAsync(listSessions())).toEqual([
    {
      file: newer,
      agent: "codex",
      title: "Add a page",
      cwd: "/site",
      modified: 200_000,
      bytes: statSync(newer).size,
    },
    {
      file: older,
      agent: "claude",
      title: "Fix the test",
      cwd: "/app",
      modified: 100_000,
      bytes: statSync(older).size,
    },
  ]);
});

test("leaves out subagents and files that hold no session", async () => {
  save("claude/projects/-app/agent-a1.jsonl", 1, prompt("/app", "old subagent"));
  save("claude/projects/-app/s/subagents/agent-a2.jsonl", 1, prompt("/app", "subagent"));
  save("claude/projects/-app/side.jsonl", 1, prompt("/app", "sidechain", { isSidechain: true }));
  save("claude/projects/-app/bookkeeping.jsonl", 1, { type: "file-history-snapshot" });
  save("claude/projects/-app/empty.jsonl", 1);
  save(
    "codex/sessions/2026/03/01/rollout-r.jsonl",
    1,
    ...rollout("/app", "review", { source: { subagent: "review" } }),
  );
  mkdirSync(home.path("claude/projects/-app/folder.jsonl"));
  expect(await titles()).toEqual([]);
});

test("the first prompt is one that the user typed", async () => {
  const records = [
    prompt("/app", "Caveat: local commands follow", { isMeta: true }),
    prompt("/app", "<command-name>/clear</command-name>"),
    prompt("/app", "The real question"),
  ];
  save("claude/projects/-app/a.jsonl", 1, ...records);
  expect(await titles()).toEqual(["The real question"]);
});

test("an agent's own title wins, also from the far end of a long file", async () => {
  const start = [prompt("/app", "first"), { type: "attachment", text: "x".repeat(500_000) }];
  const written = { type: "ai-title", aiTitle: "Written by Claude" };
  save("claude/projects/-app/a.jsonl", 3, ...start, written);
  save(
    "claude/projects/-app/b.jsonl",
    2,
    ...start,
    { type: "custom-title", customTitle: "Named by me" },
    written,
  );
  save("codex/sessions/2026/03/01/rollout-c.jsonl", 1, ...rollout("/app", "first"));
  save(
    "codex/session_index.jsonl",
    1,
    { id: "thread", thread_name: "Old" },
    { id: "thread", thread_name: "Renamed" },
  );
  expect(await titles()).toEqual(["Written by Claude", "Named by me", "Renamed"]);
});

test("the last session is the newest of this folder, not of one with a similar name", async () => {
  const claude = save("claude/projects/-my-app/a.jsonl", 1, prompt("/my/app", "mine"));
  save("claude/projects/-my-app/b.jsonl", 3, prompt("/my-app", "another folder"));
  expect((await lastSession("/my/app/")).file).toBe(claude);
  const codex = save(
    "codex/sessions/2026/03/01/rollout-c.jsonl",
    2,
    ...rollout("/my/app", "newer"),
  );
  expect((await lastSession("/my/app")).file).toBe(codex);
});

test("the last session is found through a link to its folder", async () => {
  const file = save("claude/projects/shortened/a.jsonl", 1, prompt(home.folder, "mine"));
  symlinkSync(home.folder, home.path("link"));
  expect((await lastSession(home.path("link"))).file).toBe(file);
});

test("with no session, the failure says where it looked", async () => {
  const looked = `${home.path("claude/projects")}, ${home.path("codex/sessions")}, `;
  await expect(lastSession("/app")).rejects.toThrow(
    `No saved session for /app. Looked in ${looked}`,
  );
});

test("finds the sessions that pi's and Qwen Code's own variables move", async () => {
  const said = { type: "message", timestamp: iso(0), message: { role: "user", content: "Slice" } };
  save("pies/a.jsonl", 200, { type: "session", cwd: "/pie" }, said);
  save("runtime/projects/-q/chats/a.jsonl", 100, qwen("user", [{ text: "Count" }]));
  save("qwen/projects/-q/chats/b.jsonl", 100, qwen("user", [{ text: "Left behind" }]));
  expect(await titles()).toEqual(["Slice", "Count"]);
});

test("a rollout that Codex has compressed is listed, and read for the board", async () => {
  const packed = zstdCompressSync(jsonLines(...rollout("/app", "Long ago")));
  const file = home.write("codex/sessions/2026/03/01/rollout-a.jsonl.zst", packed);
  const session = await lastSession("/app");
  expect(session).toMatchObject({ file, title: "Long ago" });
  expect((await readLatest(session)).state.entries).toMatchObject([{ text: "Long ago" }]);
});

test("Gemini CLI's folder is matched in any case on Windows, and only there", async () => {
  const chat = [
    { sessionId: "s", projectHash: "h" },
    { id: "1", type: "user", content: "Hello" },
  ];
  const file = save(".gemini/tmp/shop/chats/session-1.jsonl", 100, ...chat);
  home.write(".gemini/tmp/shop/.project_root", String.raw`c:\users\dev\shop`);
  expect(await lastSessionIn([String.raw`C:\Users\Dev\Shop`])).toMatchObject({ file });
  expect(await lastSessionIn([String.raw`C:\Users\Dev`])).toBeUndefined();
  home.write(".gemini/tmp/shop/.project_root", "/users/dev/shop");
  expect(await lastSessionIn(["/Users/Dev/Shop"])).toBeUndefined();
});
