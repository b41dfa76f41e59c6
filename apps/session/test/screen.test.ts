import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { appendFileSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createSessionState } from "#model";
import { searchSession } from "../../../packages/ui/src/screen/find";
import { APP, changedModes, inTerminal } from "./support/app";
import { eventually, jsonLines, scratchFolders } from "./support/scratch";

setDefaultTimeout(60_000);

const scratch = scratchFolders();
const shared = join(import.meta.dir, "../../../../shared");
const bash = (id, status, more = {}) => ({
  type: "tool",
  id,
  tool: "bash",
  status,
  input: { command: `job ${id}` },
  ...more,
});
const fileOf = (...events) => scratch().write("session.jsonl", jsonLines(...events));
const CLEAN = { status: 0, left: [] };
const quoted = (words) => words.map((word) => `'${word}'`).join(" ");

/** The app at the end of a pipe that the test writes to. */
function piped(...flags) {
  const file = scratch().write("feed", "");
  const app = inTerminal([
    "sh",
    "-c",
    `tail -f '${file}' | { sed -u '/^close$/Q'; exec >&-; } | { ${quoted([...APP, ...flags])}; echo "exit $?"; }`,
  ]);
  return {
    ...app,
    send: (...events) => appendFileSync(file, jsonLines(...events)),
    close: () => appendFileSync(file, "close\n"),
  };
}

test("the demo moves, finishes a call, takes keys, and gives the terminal back", async () => {
  using app = inTerminal(APP);
  await app.shows("thinking");
  await app.shows("✓ read   test/retry");
  expect(changedModes(app.written())).toContain("1049");

  app.type(" ");
  await app.shows("paused");
  app.type("jj\r");
  await app.shows("toHaveBeenCalledTimes");
  app.type("\r");
  await app.hides("toHaveBeenCalledTimes");
  app.type("?");
  await app.shows("next or previous failure");
  app.type("?");
  await app.hides("next or previous failure");
  app.type("G ++++");
  await app.shows("replay 16x");
  await app.shows("100 of 100 runs pass");
  await app.shows("demo · 1 failure fixed");
  app.type("q");
  expect(await app.ending()).toEqual(CLEAN);
});

describe("the terminal comes back", () => {
  const open = async (...flags) => {
    const app = inTerminal([...APP, fileOf(bash("a", "completed")), ...flags]);
    await app.shows("job a");
    return app;
  };

  test("after Ctrl+C", async () => {
    using app = await open();
    app.type("\x03");
    expect(await app.ending()).toEqual(CLEAN);
  });

  test.each([
    ["SIGTERM", 143],
    ["SIGHUP", 129],
  ])("after %s", async (signal, status) => {
    using app = await open();
    app.process.kill(signal);
    expect(await app.ending()).toEqual({ status, left: [] });
  });

  test("after an uncaught error, which can be read", async () => {
    const plugin = scratch().write(
      "bomb.ts",
      'process.on("SIGUSR2", () => { throw new Error("planted fault"); });',
    );
    using app = await open("--plugin", plugin);
    app.process.kill("SIGUSR2");
    expect(await app.ending()).toEqual({ status: 1, left: [] });
    await app.shows("toolglow crashed: Error: planted fault");
  });

  test("after a plugin that fails to load", async () => {
    using app = inTerminal([...APP, "--plugin", scratch().write("broken.tsx", "const = 1;")]);
    expect(await app.ending()).toEqual({ status: 1, left: [] });
    await app.shows("broken.tsx:1");
  });

  test("on Ctrl+Z, and fg draws it again", async () => {
    using shell = inTerminal(["bash", "--norc", "-i"], {
      env: { PS1: "shell> ", HISTFILE: "/dev/null" },
    });
    shell.type(`${quoted([...APP, fileOf(bash("a", "completed"))])}\r`);
    await shell.shows("✓ bash");
    shell.type("\x1a");
    await shell.shows("Stopped");
    expect(changedModes(shell.written()).filter((mode) => mode !== "2004")).toEqual([]);
    expect(shell.text()).not.toContain("✓ bash");
    shell.type("fg\r");
    await shell.shows("✓ bash");
    shell.type("q");
    await eventually(() => shell.text().trimEnd().endsWith("shell>"));
    shell.type("exit\r");
    expect((await shell.ending()).left).toEqual([]);
  });
});

test("it follows a resize, and lives through a window of 10×3", async () => {
  using app = inTerminal([
    ...APP,
    fileOf(bash("a", "running", { at: 0 }), bash("a", "error", { output: "why", at: 2400 })),
  ]);
  await app.shows("2.4s");
  app.resize(10, 3);
  await eventually(() => /✗ bas.* *\n.*why/.test(app.text()));
  app.type("s");
  await app.hides("why");
  app.type("s?");
  await app.shows("Keys");
  app.type("?");
  app.resize(120, 40);
  await eventually(() =>
    app
      .text()
      .split("\n")
      .some((line) => line.indexOf("2.4s") >= 114),
  );
  app.type("q");
  expect(await app.ending()).toEqual(CLEAN);
});

test("a pipe shows calls as they come, keys work, and a call that it leaves open is unfinished", async () => {
  using app = piped();
  await app.shows("waiting for input");
  app.send(bash("a", "running"), { type: "output", id: "a", text: "first chunk\n" });
  await app.shows("first chunk");
  app.type("k\r");
  await app.hides("first chunk");
  app.close();
  await app.shows("◌ bash   job a • unfinished");
  app.type("q");
  await app.shows("exit 0");
  expect(changedModes(app.written())).toEqual([]);
});

test("--follow waits for the rest of a line, and starts over with a truncated file", async () => {
  const file = fileOf(bash("one", "completed"));
  using app = inTerminal([...APP, "--follow", file]);
  await app.shows("job one");
  const line = jsonLines(bash("two", "completed"));
  appendFileSync(file, line.slice(0, 30));
  app.type("k");
  await app.shows("▌");
  appendFileSync(file, line.slice(30));
  await app.shows("job two");
  writeFileSync(file, jsonLines(bash("new", "completed")));
  await app.shows("job new");
  expect(app.text()).not.toMatch(/job one|skipped/);
});

test("--inline writes each finished call once, and corrects a late failure", async () => {
  using app = piped("--inline");
  app.send(
    { type: "text", role: "user", text: "Go" },
    bash("a", "completed"),
    bash("t", "running"),
    bash("c", "completed", { parent: "t" }),
  );
  await app.shows("└ ✓ bash   job c");
  app.send(
    ...Array.from({ length: 100 }, (_, index) => bash(`n${index}`, "completed")),
    bash("t", "completed"),
  );
  await app.shows("✓ bash   job t");
  app.send(
    bash("a", "error", { error: "late" }),
    bash("a", "error", { error: "late" }),
    bash("open", "running"),
  );
  app.close();
  await app.shows("exit 0");
  const lines = app
    .text()
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);
  expect(lines).toEqual([
    "❯ Go",
    "✓ bash   job a",
    ...Array.from({ length: 100 }, (_, index) => `✓ bash   job n${index}`),
    "✓ bash   job t",
    "└ ✓ bash   job c",
    "correction: ✗ bash   job a • late",
    "◌ bash   job open • unfinished",
    "exit 0",
  ]);
  expect(app.written()).not.toContain("\x1b[?1049h");
});

test("--inline writes an entry that is taller than the engine takes at once", async () => {
  const lines = Array.from({ length: 5000 }, (_, index) => `row ${index}`);
  using app = inTerminal(
    [...APP, "--inline", fileOf({ type: "text", role: "user", text: lines.join("\n") })],
    {
      size: [200, 24],
    },
  );
  expect(await app.ending()).toEqual(CLEAN);
  await eventually(() => app.written().includes("row 4999"));
  expect(
    app
      .written()
      .match(/row \d+/g)
      .slice(-5000),
  ).toEqual(lines);
});

test("search, the next failure, the filter, copying and the summary", async () => {
  const edit = {
    type: "tool",
    id: "e",
    tool: "edit",
    status: "completed",
    input: { filePath: "lib/a.ts", oldString: "x", newString: "y" },
  };
  const filler = Array.from({ length: 40 }, (_, index) => bash(`n${index}`, "completed"));
  const events = [
    { type: "text", role: "user", text: "find the needle" },
    bash("bad", "error"),
    bash("hay", "completed", { output: "a NEE\x1b[1mDLE here" }),
  ];
  using app = inTerminal([
    ...APP,
    fileOf(...events, edit, ...filler, { type: "usage", input: 1200, output: 34 }),
  ]);
  await app.shows("job n39");
  app.type("/");
  await app.shows("search prompts");
  app.type("needle\r");
  await app.shows("match 1 of 2");
  app.type("n");
  await app.shows("a NEEDLE here");
  app.type("y");
  await eventually(() => app.written().includes(`;${btoa("a NEEDLE here")}`));
  app.type("N");
  await app.shows("match 1 of 2");
  app.type("e");
  await eventually(() => /▌ +✗ bash +job bad/.test(app.text()));
  app.type("f");
  await app.shows("tools and statuses");
  app.type("edit completed\r");
  await app.shows("filter: edit completed");
  expect(app.text()).toContain("lib/a.ts");
  expect(app.text()).not.toContain("job");
  app.type("s");
  await app.shows("1,200 in, 34 out");
  expect(app.text()).toMatch(
    /bash +42 +1[\s\S]*1 still failing[\s\S]*1 file changed\s+lib\/a\.ts net change not known/,
  );
});

test("search finds what is drawn from a diff, and words across Markdown marks", () => {
  const state = createSessionState();
  state.apply({ type: "text", text: "say **hello** there" });
  state.apply({
    type: "tool",
    id: "e",
    tool: "edit",
    status: "completed",
    metadata: { diff: "@@\n+inserted" },
  });
  expect(
    ["hello there", "inserted", "absent"].map((text) =>
      searchSession(state, text).map(({ index }) => index),
    ),
  ).toEqual([[0], [1], []]);
});

test("the picker searches saved sessions and opens one, and --last opens this folder's newest", async () => {
  const home = scratch();
  const saved = (id, cwd, text) =>
    home.write(
      `projects/${cwd.replace(/[^a-zA-Z0-9]/g, "-")}/${id}.jsonl`,
      jsonLines(
        { type: "user", sessionId: id, uuid: "1", cwd, message: { role: "user", content: text } },
        {
          type: "assistant",
          sessionId: id,
          uuid: "2",
          cwd,
          message: { id: "m", content: [{ type: "text", text: `reply ${id}` }] },
        },
      ),
    );
  saved("here", home.folder, "mend the \x1b]0;TAKEN\x07parser");
  saved("there", "/elsewhere", "paint the shed");
  const options = {
    cwd: home.folder,
    env: { CLAUDE_CONFIG_DIR: home.folder, CODEX_HOME: home.path("none") },
  };
  using picker = inTerminal([...APP, "sessions"], options);
  await picker.shows("2 of 2");
  expect(picker.text()).toContain("mend the parser");
  picker.type("shed");
  await picker.shows("1 of 2");
  picker.type("\r");
  await picker.shows("reply there");
  picker.type("q");
  expect(await picker.ending()).toEqual(CLEAN);
  expect(picker.written()).not.toContain("TAKEN");
  using last = inTerminal([...APP, "--last"], options);
  await last.shows("reply here");
});

describe("colours", () => {
  const colorCodes = async (env) => {
    using app = inTerminal(
      [...APP, fileOf(bash("a", "error", { output: "\x1b[38;2;255;128;0mwarm" }))],
      { env },
    );
    await app.shows("warm");
    app.resize(60, 20);
    await eventually(() =>
      app
        .text()
        .split("\n")
        .some((line) => line.indexOf("1 failed") === 51),
    );
    return app.written().match(/(?<=\x1b\[)(?:[349][0-7]|[34]8;[25])(?=[;m])/g) ?? [];
  };

  test("NO_COLOR writes none", async () => expect(await colorCodes({ NO_COLOR: "1" })).toEqual([]));

  test("a 16-colour terminal gets only those", async () => {
    const codes = await colorCodes({ TERM: "xterm", COLORTERM: "" });
    expect(codes).toContain("31");
    expect(codes.filter((code) => code.includes(";"))).toEqual([]);
  });

  test("a 256-colour terminal gets no true colour", async () => {
    expect(new Set(await colorCodes({ COLORTERM: "" }))).toEqual(new Set(["38;5", "48;5"]));
  });

  test("a light terminal gets Latte", async () => {
    using app = inTerminal([...APP, fileOf(bash("a", "completed"))]);
    await eventually(() => app.written().includes("\x1b]11;?"));
    app.type("\x1b]10;rgb:0000/0000/0000\x07\x1b]11;rgb:ffff/ffff/ffff\x07");
    await eventually(() => app.written().includes("48;2;239;241;245"));
  });

  test("with ASCII glyphs, the whole demo, its help and its summary are ASCII", async () => {
    using app = inTerminal([...APP, "--speed", "30"], { env: { TOOLGLOW_GLYPHS: "ascii" } });
    await app.shows("100 of 100");
    app.type("s");
    await app.shows("Time by tool");
    app.type("s?");
    await app.shows("Keys");
    expect(app.written().match(/[^\x00-\x7f]/g)).toBeNull();
  });
});

test("nothing that a tool prints reaches the terminal as a control", async () => {
  const hostile = "A\x1b]0;TAKEN\x07\x1b]52;c;U1RPTEVO\x1b\\\x1b[?1049l\x07\x00B";
  const events = [
    { type: "session", title: hostile, agent: hostile },
    { type: "text", role: "user", text: hostile },
    { type: "text", text: hostile },
    { type: "notice", text: hostile },
    {
      type: "tool",
      id: "a",
      tool: hostile,
      status: "error",
      input: { [hostile]: hostile },
      output: hostile,
      error: hostile,
    },
  ];
  for (const flags of [[], ["--plain"], ["--inline"]]) {
    using app = inTerminal([...APP, fileOf(...events), ...flags]);
    await eventually(() => /(?:✗|failed) +AB +AB/.test(app.text()));
    expect(app.written()).not.toMatch(/TAKEN|U1RPTEVO|\x00|\x1b\[\?1049l/);
  }
});

const sessions = join(shared, "transcripts/claude-session");
describe.skipIf(!existsSync(sessions))(
  "real Claude Code sessions (skipped where ../shared is absent)",
  () => {
    test.each(existsSync(sessions) ? readdirSync(sessions) : [])(
      "%s replays to its end",
      async (name) => {
        using app = inTerminal([...APP, join(sessions, name), "--speed", "100"]);
        await app.shows("replay 100x");
        await eventually(() => /claude · \d (?:failed|denied).*\ds *\n/.test(app.text()));
        app.type("q");
        expect(await app.ending()).toEqual(CLEAN);
      },
    );
  },
);
