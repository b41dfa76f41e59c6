import { describe, expect, test } from "bun:test";
import { appendFileSync, readdirSync, renameSync, utimesSync } from "node:fs";
import { processStart } from "#system";
import { claude, copilot, iso, pi, qwen } from "../../../packages/sources/test/formats/samples";
import { AGENT, APP, inTerminal, runPiped } from "./support/app";
import { eventually, jsonLines, scratchFolders } from "./support/scratch";

const scratch = scratchFolders();
const LONG = Array.from({ length: 30 }, (_, index) => `word${index}`).join(" ");

const edit = (id, oldString, newString, before) => ({
  type: "tool",
  id,
  tool: "edit",
  status: "completed",
  input: { filePath: "/shop/till.ts", oldString, newString },
  metadata: { before },
});
const run = (id, command, exit, output = "") => ({
  type: "tool",
  id,
  tool: "bash",
  status: "completed",
  input: { command },
  metadata: { exit },
  output,
});
const say = (role, text) => ({ type: "text", role, text });

const SESSION = jsonLines(
  { type: "session", cwd: "/shop" },
  say("user", "Raise the rate"),
  edit("a", "19", "20", "rate = 19\n"),
  run("b", "make test", 1),
  run("c", "make lint", 2),
  say("assistant", "filler\n\n".repeat(30)),
  say("user", "Once more"),
  edit("d", "20", "21", "rate = 20\n"),
  run("e", "make test", 0),
  { type: "usage", input: 1200, output: 30, cost: 0.25 },
  say("assistant", `${LONG}\n\nThe end.`),
);

describe("toolglow changes", () => {
  test("prints the net change, or one turn's", async () => {
    const [all, turn] = await Promise.all([
      runPiped(["changes"], { input: SESSION }),
      runPiped(["changes", "--turn", "2"], { input: SESSION }),
    ]);
    expect(all.stdout).toStartWith("# Changes made by shell commands are not seen.\n");
    expect(all.stdout.replace(/^#.*\n/gm, "")).toBe(
      "diff --git a/till.ts b/till.ts\n--- a/till.ts\n+++ b/till.ts\n@@ -1,1 +1,1 @@\n-rate = 19\n+rate = 21\n",
    );
    expect(turn.stdout).toContain("-rate = 20\n+rate = 21\n");
  });

  test("says how many turns there are", async () => {
    expect(await runPiped(["changes", "--turn", "3"], { input: SESSION })).toMatchObject({
      status: 2,
      stderr: "toolglow: There is no turn 3: the session has 2 turns.\n",
    });
  });
});

describe("on the screen", () => {
  async function open() {
    const app = inTerminal([...APP, scratch().write("shop.jsonl", SESSION)], { env: { TMUX: "" } });
    await app.shows("turn 2 · 2 calls · 1 file · 1.2k in, 30 out · $0.25");
    const copied = async () => {
      await eventually(() => app.written().includes("\x1b]52;"));
      return Buffer.from(/\x1b\]52;\w*;([\w+/=]+)/.exec(app.written())[1], "base64").toString();
    };
    return { ...app, copied };
  }

  test("d shows the net diff, by turn too, and leads to the calls", async () => {
    using app = await open();
    app.type("d");
    await app.shows("till.ts +1 −1 · 2 calls");
    expect(app.text()).toMatch(/- rate = 19[\s\S]*\+ rate = 21/);
    app.type("l");
    await app.shows("1 file changed in turn 1  Raise the rate");
    app.type("h\r");
    await app.shows("filter: 2 calls");
    await eventually(() => app.text().match(/edit +till\.ts/g)?.length === 2);
    expect(app.text()).not.toContain("make");
  });

  test("x puts what still fails first, and c copies its command", async () => {
    using app = await open();
    app.type("x");
    await app.shows("1 still failing");
    expect(app.text()).toMatch(/make lint[\s\S]*make test.*passed later/);
    app.type("\rc");
    expect(await app.copied()).toBe("make lint");
  });

  test("the outline and the brackets lead from prompt to prompt, and the scrollbar marks them", async () => {
    using app = await open();
    expect(
      app
        .text()
        .split("\n")
        .map((line) => line[79] ?? "")
        .join(""),
    ).toMatch(/^•[│╋]*╋│*•┃+$/);
    app.type("o");
    await app.shows("3 calls · 2 failures · 1 file");
    app.type("k\r");
    await app.shows("▌❯ Raise the rate");
    app.type("]");
    await app.shows("▌❯ Once more");
    app.type("[");
    await app.shows("▌❯ Raise the rate");
  });

  test("a selection is copied with its real line ends", async () => {
    using app = await open();
    const lines = app.text().split("\n");
    const [first, last] = ["word0", "The end."].map(
      (text) => lines.findIndex((line) => line.includes(text)) + 1,
    );
    expect(last - first).toBeGreaterThan(3);
    // The engine knows what is under the mouse only once the frame is out.
    await Bun.sleep(200);
    app.type(`\x1b[<0;4;${first}M\x1b[<32;8;${last}M\x1b[<32;11;${last}M\x1b[<0;11;${last}m`);
    expect(await app.copied()).toBe(`${LONG}\n\nThe end.`);
  });

  test.skipIf(!Bun.which("tmux"))(
    "inside tmux, where that is installed, a copy goes to its buffer",
    async () => {
      const { path, write } = scratch();
      const tmux = ["tmux", "-u", "-f", "/dev/null", "-S", path("socket")];
      using app = inTerminal([...tmux, "new-session", ...APP, write("shop.jsonl", SESSION)], {
        env: { TMUX: "", DISPLAY: "", WAYLAND_DISPLAY: "" },
      });
      try {
        await app.shows("turn 2");
        app.type("kc");
        await app.shows("copied 9 B to tmux's buffer");
        expect(Bun.spawnSync([...tmux, "show-buffer"]).stdout.toString()).toBe("make test");
      } finally {
        Bun.spawnSync([...tmux, "kill-server"]);
      }
    },
  );
});

describe("toolglow watch", () => {
  const SLOW = ".claude/projects/-shop/slow.jsonl";

  function machine() {
    const home = scratch();
    const ago = (file, minutes) =>
      utimesSync(file, new Date(), new Date(Date.now() - minutes * 60_000));
    const bake = jsonLines(
      claude.record("user", "Bake", { cwd: "/shop" }),
      claude.call("a", "Bash", { command: "make bread" }),
    );
    ago(home.write(SLOW, bake), 2.5);
    ago(home.write(".claude/projects/-shop/old.jsonl", bake), 3000);
    const message = (one) => ({ type: "message", timestamp: iso(0), message: one });
    home.write(
      ".pi/agent/sessions/--pie--/a.jsonl",
      jsonLines(
        { type: "session", id: "s", timestamp: iso(0), cwd: "/pie" },
        message({ role: "user", content: "Slice" }),
        message(pi.calls(["a", "read", { path: "pie.ts" }])),
      ),
    );
    home.write(
      ".qwen/projects/-q/chats/a.jsonl",
      jsonLines(
        qwen("user", [{ text: "Count" }], { cwd: home.folder }),
        qwen("assistant", [{ text: "Nine." }]),
      ),
    );
    home.write(
      ".copilot/session-state/a/events.jsonl",
      jsonLines(
        copilot("session.start", { context: { cwd: "/plane" } }),
        copilot("user.message", { content: "Fly" }),
        copilot("session.error", { message: "No fuel" }),
      ),
    );
    const unset = [
      "CLAUDE_CONFIG_DIR",
      "CODEX_HOME",
      "GEMINI_CLI_HOME",
      "XDG_DATA_HOME",
      "PI_CODING_AGENT_DIR",
      "COPILOT_HOME",
      "QWEN_HOME",
      "XDG_STATE_HOME",
    ];
    return {
      home,
      env: { HOME: home.folder, ...Object.fromEntries(unset.map((name) => [name, ""])) },
    };
  }

  test("--json says how each recent session stands, and the new agents join sessions and --last", async () => {
    const { home, env } = machine();
    const [board, list, last] = await Promise.all(
      [["watch", "--json"], ["sessions"], ["--last"]].map((parameters) =>
        runPiped(parameters, { env, cwd: home.folder }),
      ),
    );
    expect(JSON.parse(board.stdout)).toMatchObject([
      { status: "failed", agent: "copilot", cwd: "/plane", title: "Fly" },
      { status: "working", agent: "pi", call: { tool: "read", subject: "pie.ts" } },
      { status: "silent", agent: "claude", call: { subject: "make bread" } },
      { status: "idle", agent: "qwen" },
    ]);
    expect(list.stdout.trim().split("\n")).toHaveLength(5);
    expect(last.stdout).toContain("assistant: Nine.");
  });

  test.each([
    ["waiting", {}],
    ["silent", { status: "busy", waitingFor: undefined }],
    ["idle", { status: "idle", waitingFor: undefined }],
    ["silent", { waitingFor: "dialog open" }],
    ["silent", { pid: Bun.spawnSync(["true"]).pid }],
    ...(process.platform === "linux" ? [["silent", { procStart: "1" }]] : []),
  ])("Claude Code is %s where its process says %j", async (status, change) => {
    const { home, env } = machine();
    const sessionId = "5f0c2a91-7b7e-4c1d-8a55-0d6e3f4a2b10";
    renameSync(home.path(SLOW), home.path(SLOW.replace("slow", sessionId)));
    const { pid } = process;
    const note = { pid, procStart: processStart(pid), sessionId, status: "waiting" };
    home.write(
      `.claude/sessions/${pid}.json`,
      JSON.stringify({ ...note, waitingFor: "permission prompt", ...change }),
    );
    const board = JSON.parse((await runPiped(["watch", "--json"], { env })).stdout);
    const isGone = "pid" in change || "procStart" in change;
    expect(board.filter(({ agent }) => agent === "claude")).toMatchObject([
      { status, mayBeWaiting: isGone, title: "Bake" },
    ]);
  });

  test("a hosted agent is waiting until its request is answered or cancelled", async () => {
    const { home, env } = machine();
    using board = inTerminal([...APP, "watch"], { env });
    using app = inTerminal([...APP, "run", "--prompt", "fix", "--", ...AGENT], { env });
    await board.shows("? waiting for you");
    await board.shows("bun test");
    board.type("\r");
    await board.shows("saved no session to follow");
    await Bun.sleep(400);
    app.type("y\r");
    await board.shows("retry.ts");
    app.type("\x03");
    await board.hides("waiting for you");
    await Bun.sleep(400);
    app.type("\x03");
    await app.ending();
    expect(readdirSync(home.path(".local/state/toolglow/hosted"))).toEqual([]);
  }, 60_000);

  test("follows the files, rings when one starts to wait, and goes in and out of a session", async () => {
    const { home, env } = machine();
    using app = inTerminal([...APP, "watch"], { env });
    await app.shows("no news for 2m");
    await app.shows("cannot tell if it waits");
    const bells = () =>
      app
        .written()
        .replace(/\x1b\][^\x07\x1b]*\x07/g, "")
        .split("\x07").length - 1;
    expect(bells()).toBe(0);
    appendFileSync(
      home.path(SLOW),
      jsonLines(
        claude.call("b", "AskUserQuestion", { questions: [{ question: "Rye or wheat?" }] }),
      ),
    );
    await app.shows("? waiting for you  Bake");
    await eventually(() => bells() === 1);
    app.type("\r");
    await app.shows("following");
    await app.shows("make bread");
    app.type("\x1b");
    await app.shows("Sessions of the last day");
    home.write(".claude/projects/-new/first.jsonl", jsonLines(claude.record("user", "Brand new")));
    await app.shows("Brand new");
    app.type("q");
    expect(await app.ending()).toEqual({ status: 0, left: [] });
  });
});
