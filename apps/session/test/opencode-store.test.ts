import { Database } from "bun:sqlite";
import { expect, setDefaultTimeout, test } from "bun:test";
import { readdirSync, renameSync } from "node:fs";
import { dirname } from "node:path";
import { APP, inTerminal, runPiped } from "./support/app";
import { jsonLines, scratchFolders } from "./support/scratch";

setDefaultTimeout(60_000);
const scratch = scratchFolders();

function createStore() {
  const home = scratch();
  const file = home.write(".local/share/opencode/opencode.db", "");
  const database = new Database(file);
  database.run(`PRAGMA journal_mode = WAL;
    CREATE TABLE session (id, parent_id, directory, title, time_updated);
    CREATE TABLE message (id, session_id, time_created, time_updated, data);
    CREATE TABLE part (id PRIMARY KEY, message_id, session_id, time_created, time_updated, data);
    INSERT INTO session VALUES ('ses_1', NULL, '${home.folder}', 'Mend the fence', 2), ('ses_2', 'ses_1', '${home.folder}', 'Child', 3);
    INSERT INTO message VALUES ('m1', 'ses_1', 1, 1, '{"role":"assistant"}'), ('m2', 'ses_2', 1, 1, '{"role":"assistant"}')`);
  const put = (id, session, tool, state) =>
    database.run("REPLACE INTO part VALUES (?, ?, ?, 1, ?, ?)", [
      id,
      `m${session}`,
      `ses_${session}`,
      Date.now(),
      JSON.stringify({ type: "tool", tool, state }),
    ]);
  const env = {
    HOME: home.folder,
    XDG_DATA_HOME: "",
    XDG_CACHE_HOME: `${process.env.HOME}/.cache`,
    CLAUDE_CONFIG_DIR: "",
    CODEX_HOME: "",
  };
  return { home, file, database, put, options: { cwd: home.folder, env } };
}

test("--last and sessions read a closed store, with a subagent's calls, and leave nothing beside it", async () => {
  const { file, database, put, options } = createStore();
  put("p1", 1, "task", {
    status: "completed",
    input: { description: "look" },
    output: "",
    metadata: { sessionId: "ses_2" },
  });
  put("p2", 2, "bash", {
    status: "completed",
    input: { command: "make" },
    output: "no",
    metadata: { exit: 2 },
  });
  database.close();
  const before = readdirSync(dirname(file));
  expect((await runPiped(["--last"], options)).stdout).toMatch(
    /failed +task > bash +make • exit 2/,
  );
  expect((await runPiped(["sessions"], options)).stdout).toMatch(
    /^\S+\topencode\t\d+ B\tMend the fence\t\S+#ses_1\n$/,
  );
  expect(readdirSync(dirname(file))).toEqual(before);
});

test("--follow sees what is written while the store is in use", async () => {
  const { database, put, options } = createStore();
  using _ = database;
  put("p1", 1, "bash", { status: "running", input: { command: "make" } });
  using app = inTerminal([...APP, "--last", "--follow"], options);
  await app.shows("1 running");
  put("p1", 1, "bash", {
    status: "completed",
    input: { command: "make" },
    output: "no",
    metadata: { exit: 2 },
  });
  await app.shows("make • exit 2");
});

test("a file that is no store is refused with the cause", async () => {
  const { stderr, status } = await runPiped([
    scratch().write("x.db", "some words, and no database at all"),
  ]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("as opencode's store")]);
});

test("--last finds a Gemini chat by the folder that its project names", async () => {
  const { home, options } = createStore();
  home.write(".gemini/tmp/shop/.project_root", home.folder);
  home.write(
    ".gemini/tmp/shop/chats/session-1.jsonl",
    jsonLines(
      { sessionId: "s", projectHash: "p" },
      { id: "u", type: "user", content: "Oil the gate" },
    ),
  );
  expect((await runPiped(["--last"], options)).stdout).toContain("user: Oil the gate");
});

test.each(["relative", "whole"])("OPENCODE_DB names another store, by a %s path", async (kind) => {
  const { home, file, database, put, options } = createStore();
  put("p1", 1, "bash", { status: "running", input: { command: "make fence" } });
  database.close();
  const moved = kind === "whole" ? home.path("work.sqlite") : `${dirname(file)}/work.db`;
  renameSync(file, moved);
  const env = { ...options.env, OPENCODE_DB: kind === "whole" ? moved : "work.db" };
  expect((await runPiped(["--last"], { ...options, env })).stdout).toContain("make fence");
});
