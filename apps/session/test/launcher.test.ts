import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { chmodSync, readFileSync, realpathSync } from "node:fs";
import { dirname, join } from "node:path";
import { TRAP } from "../../../scripts/trials/samples";
import { launchInTerminal } from "./support/launched";
import { eventually, jsonLines, type Scratch, scratchFolders } from "./support/scratch";

setDefaultTimeout(60_000);

const NODE = realpathSync(Bun.which("node") ?? "node");
const LAUNCHER = join(import.meta.dir, "../../../bin/toolglow.js");
const CALL = jsonLines({
  type: "tool",
  id: "1",
  tool: "bash",
  status: "completed",
  input: { command: "make" },
});
const BUN = `exec "${process.execPath}" "$@"`;
const LEAVES_SCREEN = "\x1b[?1049l";
const scratch = scratchFolders();

function script({ write }: Scratch, name: string, code: string): string {
  const file = write(name, `#!/bin/sh\n${code}\n`);
  chmodSync(file, 0o755);
  return file;
}

const withBun = { PATH: `${dirname(script(scratch(), "bun", BUN))}:${process.env.PATH}` };

function run(command: string[], cwd: string, env: Record<string, string> = withBun) {
  const result = Bun.spawnSync(command, {
    cwd,
    env: { ...process.env, ...env },
    stdin: Buffer.from(CALL),
  });
  return {
    status: result.exitCode,
    stdout: result.stdout.toString(),
    stderr: result.stderr.toString(),
  };
}

describe("the launcher", () => {
  test.each([
    [["--plain"], 0],
    [["missing.jsonl"], 1],
    [["--no-such-flag"], 2],
  ])("passes on the status of %j", (parameters, status) => {
    expect(run([NODE, LAUNCHER, ...parameters], scratch().folder).status).toBe(status);
  });

  test("passes on a leading --", () => {
    const { folder, write } = scratch();
    write("--json", CALL);
    expect(run([NODE, LAUNCHER, "--", "--json"], folder).stdout).toMatch(/^completed +bash +make/);
  });

  test("passes on a descriptor that an argument names", () => {
    const { folder, write } = scratch();
    const command = `"${NODE}" "${LAUNCHER}" /dev/fd/3 3<"${write("calls.jsonl", CALL)}"`;
    expect(run(["sh", "-c", command], folder).stdout).toContain("make");
  });

  test("takes no preload, .env or tsconfig paths from the current folder", () => {
    const { folder, write } = scratch();
    for (const [name, text] of Object.entries(TRAP)) write(name, text);
    expect(run([NODE, LAUNCHER], folder)).toEqual({
      status: 0,
      stdout: expect.stringContaining("make"),
      stderr: "",
    });
  });

  test("fetches Bun once, with a message, where the one on PATH is too old", () => {
    const place = scratch();
    script(place, "bin/bun", "echo 1.1.0");
    script(place, "bin/npx", `echo "$@" >> "${place.path("asked")}"; echo "${process.execPath}"`);
    const start = () =>
      run([NODE, LAUNCHER], place.folder, {
        PATH: place.path("bin"),
        XDG_CACHE_HOME: place.folder,
      });
    expect(start()).toMatchObject({
      status: 0,
      stderr: expect.stringContaining("Fetching it with npx"),
    });
    expect(start()).toMatchObject({ status: 0, stderr: "" });
    expect(readFileSync(place.path("asked"), "utf8")).toMatch(/^-y bun@[\d.]+ .*\n$/);
  });

  test("says how to install Bun where it cannot be fetched, and never takes it from the current folder", () => {
    const place = scratch();
    script(place, "bun", BUN);
    const { status, stderr } = run([NODE, LAUNCHER], place.folder, {
      PATH: ".",
      XDG_CACHE_HOME: place.folder,
    });
    expect(stderr).toContain("npm install -g bun");
    expect(status).toBe(1);
  });

  test.each([
    ["SIGINT", 130],
    ["SIGTERM", 143],
    ["SIGHUP", 129],
  ] as const)("forwards %s, and the terminal comes back", async (signal, status) => {
    using app = launchInTerminal([NODE, LAUNCHER], scratch().folder, withBun);
    await app.shows("help");
    app.process.kill(signal);
    expect(await app.process.exited).toBe(status);
    await eventually(() => app.written().includes(LEAVES_SCREEN));
  });

  test.each(["Ctrl+Z", "SIGTSTP"])(
    "stops on %s, goes on after fg, and ends on Ctrl+C",
    async (way) => {
      const { folder, path } = scratch();
      using shell = launchInTerminal(["bash", "--norc", "-i"], folder, {
        ...withBun,
        HISTFILE: "",
      });
      shell.type(`sh -c 'echo $$ >pid; exec "$@"' - "${NODE}" "${LAUNCHER}"\n`);
      await shell.shows("? help");
      if (way === "Ctrl+Z") shell.type("\x1a");
      else process.kill(Number(readFileSync(path("pid"), "utf8")), "SIGTSTP");
      await shell.shows("Stopped");
      await eventually(() => shell.written().includes(LEAVES_SCREEN));
      shell.type('fg; echo "status $?"\n');
      await shell.shows("? help");
      shell.type("\x03");
      await shell.shows("status 0");
      expect(shell.screen.getText()).not.toContain("? help");
    },
  );
});
