import { describe, expect, setDefaultTimeout, test } from "bun:test";
import { appendFileSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { runPiped } from "../../../apps/session/test/support/app";
import { scratchFolders } from "../../../apps/session/test/support/scratch";

setDefaultTimeout(60_000);
const scratch = scratchFolders();

const FOLDERS = {
  claude: "home/.claude/skills/toolglow-rows",
  pi: "home/.pi/agent/extensions/toolglow-rows",
};

function machine(env = {}) {
  const place = scratch();
  place.write("home/.claude/settings.json", '{"theme":"light"}');
  const variables = {
    HOME: place.path("home"),
    XDG_CACHE_HOME: place.path("cache"),
    BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0",
    CLAUDE_CONFIG_DIR: "",
    PI_CODING_AGENT_DIR: "",
    ...env,
  };
  const run = (...words) => runPiped(words, { cwd: place.folder, env: variables });
  return {
    ...place,
    run,
    async check(id) {
      const { checks } = JSON.parse((await run("doctor", "--json")).stdout);
      return checks.find((check) => check.id === id);
    },
    /** Every file and folder at home, with a hash of each file. */
    home() {
      const names = readdirSync(place.path("home"), { recursive: true }).sort();
      return names.map((name) => {
        const path = join(place.path("home"), name);
        return statSync(path).isFile() ? `${name} ${Bun.hash(readFileSync(path))}` : name;
      });
    },
  };
}

const PLUGIN = `import { defineToolAnimation } from "toolglow";
import { label } from "./label";
export default defineToolAnimation({ name: "deploy", label });`;

describe.each(["claude", "pi"])("toolglow add %s", (agent) => {
  test("can be repeated, and remove leaves things as they were", async () => {
    const { run, home, path, check } = machine();
    const before = home();
    expect((await check(agent)).status).toBe("skipped");
    const { stdout, status } = await run("add", agent);
    expect(status).toBe(0);
    expect(stdout).toContain(path(FOLDERS[agent]));
    expect(stdout).toContain(`toolglow remove ${agent}`);
    const added = home();
    expect(added).toEqual(expect.arrayContaining(before));
    await run("add", agent);
    expect(home()).toEqual(added);
    expect((await check(agent)).status).toBe("ok");
    await run("remove", agent);
    expect(home()).toEqual(before);
    expect(await run("remove", agent)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining("nothing was removed"),
    });
  });

  test("neither replaces nor removes a file of another's", async () => {
    const { run, home, write } = machine();
    write(`${FOLDERS[agent]}/${agent === "pi" ? "index.js" : "hooks/hooks.json"}`, "mine");
    const before = home();
    const { status, stderr } = await run("add", agent);
    expect([status, stderr]).toEqual([1, expect.stringContaining("was not written by toolglow")]);
    await run("remove", agent);
    expect(home()).toEqual(before);
  });
});

test("remove keeps a file that the user put into our folder, and add still works after it", async () => {
  const { run, path, write } = machine();
  await run("add", "claude");
  write(`${FOLDERS.claude}/hooks/notes.txt`, "mine");
  expect((await run("remove", "claude")).stdout).toContain("not toolglow's\n  hooks");
  expect(readdirSync(path(FOLDERS.claude), { recursive: true })).toEqual([
    "hooks",
    "hooks/notes.txt",
  ]);
  expect((await run("add", "claude")).status).toBe(0);
});

test("the agents' own variables move the folder, and a file in the way is named", async () => {
  const { path, write } = scratch();
  const { run } = machine({
    CLAUDE_CONFIG_DIR: path("moved"),
    PI_CODING_AGENT_DIR: write("file", ""),
  });
  await run("add", "claude");
  expect(readdirSync(path("moved/skills"))).toEqual(["toolglow-rows"]);
  expect(await run("add", "pi")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("is not a folder"),
  });
});

test("a plugin is bundled, and doctor tells when it or our own files have changed", async () => {
  const { run, path, write, check } = machine();
  write("deploy.ts", PLUGIN);
  write("label.ts", 'export const label = "ship";');
  expect((await run("add", "pi", "--plugin", "deploy.ts")).stderr).toBe("");
  const kit = await import(path(`${FOLDERS.pi}/kit.mjs`));
  const call = { tool: "deploy", state: { status: "completed", input: {}, output: "" } };
  expect(kit.toText(kit.renderCall(call, { width: 40 }))).toContain("✓ ship");
  expect((await check("pi")).status).toBe("ok");

  write("label.ts", 'export const label = "send";');
  expect(await check("pi")).toMatchObject({
    status: "warning",
    summary: expect.stringContaining("label.ts has changed"),
    fix: `Run: toolglow add pi --plugin ${path("deploy.ts")}`,
  });
  expect((await run("add", "pi")).stdout).toContain(
    `No longer with those of\n  ${path("deploy.ts")}`,
  );
  appendFileSync(path(`${FOLDERS.pi}/index.js`), "//");
  expect((await check("pi")).summary).toContain("index.js has changed");
  const receipt = await Bun.file(path(`${FOLDERS.pi}/toolglow.json`)).json();
  write(`${FOLDERS.pi}/toolglow.json`, JSON.stringify({ ...receipt, build: "older" }));
  expect((await check("pi")).summary).toContain("another build of toolglow");
});

test("what new writes can be brought along, and a wrong plugin is named", async () => {
  const { run, write } = machine();
  const add = (file) => run("add", "claude", "--plugin", file);
  await run("new", "deploy");
  expect(await add("deploy.tsx")).toMatchObject({ status: 0, stderr: "" });
  expect((await add("gone.ts")).stderr).toContain("gone.ts: No such file.");
  expect((await add(write("broken.ts", "\nconst = 1;"))).stderr).toContain("broken.ts:2: ");
  const unknown =
    'import { defineToolAnimation as define } from "toolglow"; define({ name: "a", motion: "b" });';
  expect((await add(write("unknown.ts", unknown))).stderr).toContain('an unknown motion "b"');
});

test.each([
  ["Node", 'import { hostname } from "node:os"; hostname();', '"node:os"'],
  ["Solid", 'import { createSignal } from "solid-js"; createSignal();', '"solid-js"'],
  ["a component", 'import { ToolCard } from "toolglow"; export default [ToolCard];', "ToolCard"],
  ["JSX", "export const Body = () => <text>hi</text>;", "JSX"],
  ["the process", "globalThis.folder = process.cwd();", "process is not defined"],
  ["too much", `globalThis.big = "${"x".repeat(800_000)}";`, "the limit is 1.0 MB"],
])("a plugin that needs %s is refused, and nothing is written", async (_, code, cause) => {
  const { run, home, write } = machine();
  const before = home();
  const { status, stderr } = await run("add", "claude", "--plugin", write("plugin.tsx", code));
  expect([status, stderr]).toEqual([1, expect.stringContaining(cause)]);
  expect(stderr).toStartWith("toolglow: Cannot bring the plugin along");
  expect(home()).toEqual(before);
});
