import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { TARBALL } from "../src/authoring/scaffold/tarball";
import { scratchFolders } from "./support/scratch";

setDefaultTimeout(60_000);

const ROOT = join(import.meta.dir, "../../..");
const COMMAND = join(ROOT, "apps/session/src/dev.ts");
const scratch = scratchFolders();

function bun(cwd: string, ...parameters: string[]) {
  const { exitCode, stdout, stderr } = Bun.spawnSync([process.execPath, ...parameters], { cwd });
  return { status: exitCode, stdout: stdout.toString(), stderr: stderr.toString() };
}

describe("toolglow new", () => {
  test("sets up an empty folder, with a tarball of the running copy to install", async () => {
    const { folder, path } = scratch();
    const { stdout } = bun(folder, COMMAND, "new", "deploy-app");
    const written = [
      "bunfig.toml",
      "deploy-app.test.tsx",
      "deploy-app.tsx",
      "package.json",
      TARBALL,
      "tsconfig.json",
    ];
    expect(readdirSync(folder).sort()).toEqual(written);
    expect(stdout).toMatch(
      /(?:npm install|bun add) \.\/toolglow-.*\.tgz\n.* test \.\/deploy-app\.test\.tsx\n/,
    );
    const packed = await new Bun.Archive(readFileSync(path(TARBALL))).files();
    expect([...packed.keys()]).toContain("package/packages/entries/src/index.ts");
  });

  test.each(["deploy-app", "mcp__x__y", "3d.print"])(
    "writes for %s a renderer whose test passes",
    (name) => {
      const { folder, write, path } = scratch();
      write("package.json", "{}");
      mkdirSync(path("node_modules"));
      symlinkSync(ROOT, path("node_modules/toolglow"));
      bun(folder, COMMAND, "new", name);
      expect(readdirSync(folder).sort()).toEqual([
        `${name}.test.tsx`,
        `${name}.tsx`,
        "node_modules",
        "package.json",
      ]);
      const { stderr } = bun(
        folder,
        "test",
        "--preload",
        join(ROOT, "apps/session/src/preload.ts"),
      );
      expect(stderr).toMatch(/3 pass\s+0 fail/);
    },
  );

  test("inside a project, leaves its set-up alone and says what it lacks", () => {
    const { write, path } = scratch();
    write("package.json", JSON.stringify({ dependencies: { "@opentui/solid": "*" } }));
    write("bun.lock", "");
    mkdirSync(path("tools"));
    const { stdout } = bun(path("tools"), COMMAND, "new", "deploy");
    expect(readdirSync(path("tools")).sort()).toEqual(["deploy.test.tsx", "deploy.tsx", TARBALL]);
    expect(stdout).toContain("Put this at the top of bunfig.toml");
    expect(stdout).toContain(`cd ..\n  bun add ./tools/${TARBALL}\n`);
  });

  test("in an agent's project, asks for no set-up, and writes what runAgent can load", () => {
    const { folder, write, path } = scratch();
    write("package.json", "{}");
    mkdirSync(path("node_modules"));
    symlinkSync(ROOT, path("node_modules/toolglow"));
    write(
      "agent.ts",
      `import { runAgent } from "toolglow/agent";
      import "./deploy.tsx";
      const call = { id: "1", tool: "deploy", status: "completed", input: { target: "staging" }, output: "Done" };
      await runAgent(async function* () { yield { type: "tool", ...call }; }, { prompt: "go" });`,
    );
    const { stdout } = bun(folder, COMMAND, "new", "deploy");
    expect(stdout).not.toContain("Set up the project");
    expect(bun(folder, "agent.ts")).toMatchObject({
      stdout: expect.stringContaining("staging • Done"),
      stderr: "",
    });
    const printed = stdout.slice(stdout.lastIndexOf(" test ")).trim().split(" ");
    expect(bun(folder, ...printed).stderr).toMatch(/3 pass\s+0 fail/);
  });

  test("in a plain Node project, writes JavaScript, which NAME.tsx leads to", () => {
    const { folder, write, path } = scratch();
    write("package.json", JSON.stringify({ scripts: { start: "node agent.js" } }));
    mkdirSync(path("node_modules"));
    symlinkSync(ROOT, path("node_modules/toolglow"));
    const { stdout } = bun(folder, COMMAND, "new", "deploy");
    expect(stdout).toContain('import "./deploy.mjs";');
    expect(stdout).not.toContain("node --import");
    expect(Bun.spawnSync(["node", "--check", path("deploy.mjs")]).exitCode).toBe(0);
    const call = { type: "tool", id: "1", tool: "deploy", status: "completed", output: "Done" };
    write("log.jsonl", JSON.stringify({ ...call, input: { target: "staging" } }));
    for (const plugin of ["deploy.mjs", "deploy.tsx"])
      expect(bun(folder, COMMAND, "--plugin", plugin, "log.jsonl").stdout).toContain(
        "staging • Done",
      );
    const printed = stdout.slice(stdout.lastIndexOf(" test ")).trim().split(" ");
    expect(bun(folder, ...printed).stderr).toMatch(/3 pass\s+0 fail/);
  });

  test.each(["", "../up", "two words", 'a"b', "deploy.tsx", "a.test", "x".repeat(129)])(
    "refuses %j",
    (name) => {
      const { folder } = scratch();
      const { status, stderr } = bun(folder, COMMAND, "new", name);
      expect(stderr).toContain("cannot name a tool");
      expect([status, readdirSync(folder)]).toEqual([2, []]);
    },
  );

  test("writes nothing where it would have to overwrite", () => {
    const { folder, write } = scratch();
    const mine = write("deploy.test.tsx", "mine");
    const { status, stderr } = bun(folder, COMMAND, "new", "deploy");
    expect(stderr).toBe("toolglow: deploy.test.tsx is already there. Nothing was written.\n");
    expect([status, readdirSync(folder), readFileSync(mine, "utf8")]).toEqual([
      1,
      ["deploy.test.tsx"],
      "mine",
    ]);
  });
});
