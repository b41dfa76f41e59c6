import { expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { textOf } from "./export-support";
import { jsonLines, scratchFolders } from "./support/scratch";

setDefaultTimeout(60_000);

const COMMAND = join(import.meta.dir, "../src/dev.ts");
const SESSION = jsonLines(
  { type: "text", role: "user", text: "Ship 日本 👩‍💻" },
  { type: "tool", id: "a", tool: "deploy", status: "completed", input: { site: "docs" } },
);
const scratch = scratchFolders();

async function run(
  cwd: string,
  words: string[],
  more: { input?: string; env?: Record<string, string> } = {},
) {
  const child = Bun.spawn([process.execPath, COMMAND, "export", ...words], {
    cwd,
    env: { ...process.env, ...more.env },
    stdin: more.input === undefined ? "ignore" : new Blob([more.input]),
    stderr: "pipe",
  });
  return { errors: await child.stderr.text(), status: await child.exited };
}

test("exports a pipe, or else the demo", async () => {
  const { folder, path } = scratch();
  expect((await run(folder, ["-o", "pipe.html"], { input: SESSION })).status).toBe(0);
  expect(textOf(readFileSync(path("pipe.html"), "utf8"))).toContain("Ship 日本");
  expect((await run(folder, ["-o", "demo.svg"])).status).toBe(0);
  expect(textOf(readFileSync(path("demo.svg"), "utf8"))).toContain("Fix the retry test");
});

test("the terminal's environment changes nothing, and --theme does", async () => {
  const { folder, path, write } = scratch();
  write("session.jsonl", SESSION);
  const picture = async (
    name: string,
    words: string[],
    env: Record<string, string>,
  ): Promise<string> => {
    await run(folder, ["session.jsonl", "--replay", "-o", name, ...words], { env });
    return readFileSync(path(name), "utf8");
  };
  const rich = await picture("rich.svg", [], {
    TERM: "xterm-kitty",
    COLORTERM: "truecolor",
    LANG: "C.UTF-8",
  });
  const poor = {
    TERM: "linux",
    NO_COLOR: "1",
    LANG: "C",
    COLORFGBG: "0;15",
    SSH_CONNECTION: "remote",
  };
  expect(await picture("poor.svg", [], poor)).toBe(rich);
  expect(rich).toContain('fill="#1e1e2e"');
  expect(await picture("latte.svg", ["--theme", "latte"], poor)).toContain('fill="#eff1f5"');
});

test("draws with plugins, names skipped lines, and keeps the input's folder out", async () => {
  const { folder, path, write } = scratch();
  const file = write("session.jsonl", `${SESSION}not json\n`);
  write(
    "deploy.tsx",
    `import { ToolRegistry } from "toolglow";
     ToolRegistry.register({ name: "deploy", container: "inline", render: (call) => <text>shipped {call.input.site}</text> });`,
  );
  const { errors } = await run(folder, [file, "--plugin", "deploy.tsx", "-o", "out.html"]);
  const page = readFileSync(path("out.html"), "utf8");
  expect(textOf(page)).toContain("shipped docs");
  expect(textOf(page)).toContain("1 unreadable line");
  expect(errors).toContain("skipped line 3");
  expect(page).not.toContain(folder);
});

test.each([
  ["-o out.png", 2, "must end in .svg or .html or .md"],
  ["-o out.md --turn 9", 2, "turn 9"],
  ["-o out.svg --columns wide", 2, "--columns must be a whole number"],
  ["-o out.svg --columns 5", 2, "from 20 to 300"],
  ["-o out.svg --replay --rows 1.5", 2, "--rows must be a whole number"],
  ["-o out.svg --rows 20", 2, "--rows needs --replay"],
  ["-o out.html --speed 2", 2, "must end in .svg"],
  ["-o link.svg", 2, "link.svg is the input"],
  ["-o missing/out.svg", 1, "Cannot write missing/out.svg: no such file or folder"],
  ["-o folder.svg", 1, "it is a folder"],
])("refuses %s", async (words, status, message) => {
  const { folder, path, write } = scratch();
  const file = write("session.jsonl", SESSION);
  symlinkSync(file, path("link.svg"));
  mkdirSync(path("folder.svg"));
  expect(await run(folder, [file, ...words.split(" ")])).toEqual({
    status,
    errors: expect.stringContaining(message),
  });
  expect(readFileSync(file, "utf8")).toBe(SESSION);
  expect(existsSync(path("out.svg"))).toBe(false);
});

test("an input that cannot be read leaves an earlier export as it was", async () => {
  const { folder, write } = scratch();
  const earlier = write("out.svg", "earlier");
  expect((await run(folder, ["missing.jsonl", "-o", "out.svg"])).status).toBe(1);
  expect(readFileSync(earlier, "utf8")).toBe("earlier");
});

test("warns of secrets with their places, and --redact masks them and the home folder", async () => {
  const { folder, path, write } = scratch();
  const key = `ghp_${"a1".repeat(18)}`;
  const output = `TOKEN=${key}\n/home/kim/app/.env`;
  write(
    "s.jsonl",
    SESSION + jsonLines({ type: "tool", id: "b", tool: "bash", status: "completed", output }),
  );
  const env = { HOME: "/home/kim" };
  const warned = await run(folder, ["s.jsonl", "-o", "open.md"], { env });
  expect(warned.errors).toMatch(/1 likely secret.*GitHub token.*turn 1, call 2 \(bash\)/s);
  expect(warned.errors).toContain("cannot find every secret");
  expect(warned.errors).not.toContain(key);
  for (const name of ["safe.md", "safe.html", "safe.svg"]) {
    await run(folder, ["s.jsonl", "--redact", "-o", name], { env });
    expect(readFileSync(path(name), "utf8")).not.toMatch(/ghp_|\/home\/kim/);
  }
  expect(readFileSync(path("safe.md"), "utf8")).toContain("TOKEN=[redacted]\n~/app/.env");
});
