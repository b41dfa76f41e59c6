import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { createSessionState, sessionStats } from "#model";
import { AGENT, APP, changedModes, inTerminal, runPiped } from "./support/app";
import { eventually, jsonLines, scratchFolders } from "./support/scratch";

setDefaultTimeout(60_000);
const scratch = scratchFolders();
const CALL = {
  type: "tool",
  id: "a",
  tool: "bash",
  status: "completed",
  input: { command: "make" },
};
const shell = (line, ...words) =>
  Bun.spawnSync(["sh", "-c", line, "sh", ...words], { stdin: "ignore" });
const isAlive = (pid) => /^[^Z]/.test(shell(`ps -o stat= -p ${pid}`).stdout.toString().trim());

describe("--record", () => {
  test("keeps the old file where the agent never opens a session", async () => {
    const file = scratch().write("old.jsonl", "precious");
    expect(
      (await runPiped(["run", "--prompt", "hi", "--record", file, "--", ...AGENT, "login"])).status,
    ).toBe(1);
    expect(readFileSync(file, "utf8")).toBe("precious");
  });

  test("refuses its own input", () => {
    const file = scratch().write("prompt.txt", "hello");
    const { exitCode, stderr } = shell(
      `"$@" < "${file}"`,
      ...APP,
      "run",
      "--record",
      file,
      "--",
      ...AGENT,
    );
    expect([exitCode, `${stderr}`, readFileSync(file, "utf8")]).toEqual([
      2,
      expect.stringContaining("is the input"),
      "hello",
    ]);
  });

  test("says at once that it cannot write", async () => {
    using app = inTerminal([...APP, "run", "--record", "/dev/full", "--", ...AGENT]);
    await app.shows("the disk is full");
    app.type("\x03");
    expect((await app.ending()).status).toBe(1);
  });
});

test("an export that fails part way leaves the old file, and nothing beside it", () => {
  const { write, folder } = scratch();
  const old = write("out.svg", "precious");
  const { exitCode } = shell('trap "" XFSZ; ulimit -f 1; "$@"', ...APP, "export", "-o", old);
  expect([exitCode, readFileSync(old, "utf8"), readdirSync(folder)]).toEqual([
    1,
    "precious",
    ["out.svg"],
  ]);
});

test("stats fails where its output cannot be written, and names the records that it does not know", async () => {
  const file = scratch().write("a.jsonl", jsonLines(CALL, { type: "mood" }, { type: "mood" }));
  expect(shell('"$@" > /dev/full', ...APP, "stats", file).exitCode).toBe(1);
  expect(JSON.parse((await runPiped(["stats", "--json", file])).stdout).unknownRecords).toEqual({
    mood: 2,
  });
});

test("--follow --json gives the calls of a replaced file ids of their own", async () => {
  const { write } = scratch();
  const file = write("a.jsonl", jsonLines(CALL));
  await using child = Bun.spawn([...APP, "--follow", "--json", file]);
  const session = createSessionState();
  for await (const chunk of child.stdout) {
    for (const line of Buffer.from(chunk).toString().trim().split("\n"))
      session.apply(JSON.parse(line));
    if (session.entries.length === 1) renameSync(write("b.jsonl", jsonLines(CALL)), file);
    if (sessionStats(session).calls === 2) break;
  }
  expect(sessionStats(session).calls).toBe(2);
});

describe("after kill -9", () => {
  const LAUNCHER = join(import.meta.dir, "../../../bin/toolglow.js");

  async function hosting() {
    // The shell stays, as it does for a user, so the terminal itself hangs up on nobody.
    const app = inTerminal([
      "sh",
      "-c",
      '"$@"; sleep 30',
      "sh",
      "node",
      LAUNCHER,
      "run",
      "--prompt",
      "spawn",
      "--",
      ...AGENT,
    ]);
    await eventually(() => /pids \d+ \d+ \d+/.test(app.text()));
    const parentOf = (pid) => Number(shell(`ps -o ppid= -p ${pid}`).stdout);
    const agent = /pids (\d+)/.exec(app.text())[1];
    return { app, agent, bun: parentOf(agent), launcher: parentOf(parentOf(agent)) };
  }

  test.each(["launcher", "bun"])(
    "of the %s, nothing lives on and the terminal is restored",
    async (victim) => {
      const { app, ...ids } = await hosting();
      using _ = app;
      process.kill(ids[victim], "SIGKILL");
      await eventually(() => !Object.values(ids).some(isAlive));
      await eventually(() => changedModes(app.written()).length === 0);
      expect(app.process.terminal.localFlags & 0b1010).toBe(0b1010);
    },
  );
});
