import { describe, expect, test } from "bun:test";
import { chmodSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { runChecks } from "../src/authoring/doctor";
import { SET_UP_FILES } from "../src/authoring/scaffold/templates";
import { type Scratch, scratchFolders } from "./support/scratch";

const scratch = scratchFolders();
const solid = (version: string): string => JSON.stringify({ name: "solid-js", version });
const PRELOAD = 'preload = ["@opentui/solid/preload"]';

function project(changes: Record<string, string> = {}, bunVersion = "1.5.0"): Scratch {
  const place = scratch();
  const files = {
    ...SET_UP_FILES,
    "node_modules/solid-js/package.json": solid("1.9.21"),
    ...changes,
  };
  for (const [name, text] of Object.entries(files)) place.write(name, text);
  chmodSync(place.write("bin/bun", `#!/bin/sh\necho ${bunVersion}`), 0o755);
  return place;
}

const findings = ({ folder, path }: Scratch, environment = {}): string[] =>
  runChecks(folder, { PATH: path("bin"), ...environment })
    .filter(({ status }) => status !== "ok")
    .map(({ id, status, summary, fix }) => `${id} ${status}: ${summary} | ${fix}`);

describe("the checks", () => {
  test.each<[string, Record<string, string>]>([
    ["what new writes", {}],
    [
      "a preload of the project's own",
      {
        "bunfig.toml": 'preload = "./up.ts"\n[test]\npreload = "./up.ts"',
        "up.ts": 'import "@opentui/solid/preload";',
      },
    ],
    [
      "a preload in a script",
      {
        "bunfig.toml": `[test]\n${PRELOAD}`,
        "package.json": JSON.stringify({
          scripts: { start: "bun --preload @opentui/solid/preload app.tsx" },
        }),
      },
    ],
    [
      "a tsconfig that extends another",
      {
        "tsconfig.json": '{ /* shared */ "extends": "./base", }',
        "base.json": SET_UP_FILES["tsconfig.json"] ?? "",
      },
    ],
  ])("pass on %s", (_name, changes) => {
    expect(findings(project(changes))).toEqual([]);
  });

  test.each<[Record<string, string>, RegExp]>([
    [
      { "node_modules/solid-js/package.json": solid("2.0.0") },
      /^solid failed: Solid is 2.0.0.*\| Run: npm install/,
    ],
    [
      {
        "node_modules/@opentui/solid/package.json": '{ "peerDependencies": { "solid-js": "1" } }',
        "node_modules/@opentui/solid/node_modules/solid-js/package.json": solid("1.9.12"),
      },
      /^solid-copies failed: 2 copies.*1\.9\.12.*\| Run npm dedupe/,
    ],
    [
      { "bunfig.toml": `# ${PRELOAD}` },
      /^preload failed: .*\| Put this at the top of bunfig.toml, and again/,
    ],
    [
      { "bunfig.toml": `[test]\n${PRELOAD}` },
      /^preload failed: .*\| Put this at the top of bunfig.toml:\n/,
    ],
    [{ "bunfig.toml": PRELOAD }, /^preload warning: .*\| Put this under \[test\]/],
    [{ "bunfig.toml": "preload = [" }, /^preload failed: bunfig.toml cannot be read/],
    [
      { "tsconfig.json": '{ "compilerOptions": { "jsxImportSource": "react" } }' },
      /^jsx failed: .* is react \| Put/,
    ],
    [{ "tsconfig.json": '{ "extends": "./tsconfig" }' }, /^jsx failed: .*extends itself/],
    [{ "tsconfig.json": '{ "extends": "gone" }' }, /^jsx failed: .*"gone", which is not there/],
  ])("find the fault in %j", (changes, finding) => {
    expect(findings(project(changes))).toEqual([expect.stringMatching(finding)]);
  });

  test("find the Solid of a linked package", () => {
    const linked = project();
    const place = project();
    symlinkSync(linked.folder, place.path("node_modules/toolglow"));
    expect(findings(place)).toEqual([expect.stringMatching(/^solid-copies failed/)]);
  });

  test("find an old Bun", () => {
    expect(findings(project({}, "1.2.0"))).toEqual([
      "bun failed: Bun 1.2.0 is older than 1.5.0 | Run: bun upgrade",
    ]);
  });

  test.each([
    [{ PATH: "" }, /^bun warning: .*npm install -g bun/],
    [{ TERM: "xterm" }, /^color warning: 16 colours.*COLORTERM/],
    [{ NO_COLOR: "1" }, /^color warning: .*Unset NO_COLOR/],
    [{ LC_ALL: "C" }, /^unicode warning: .*Set LC_ALL=C.UTF-8/],
  ])("warn of %j", (environment, finding) => {
    expect(findings(project(), environment)).toEqual([expect.stringMatching(finding)]);
  });
});

describe("a project that needs no preload", () => {
  const AGENT = '#!/usr/bin/env node\nimport { runAgent } from "toolglow/agent";\nrunAgent();';
  const KIT = 'import { ToolRegistry } from "toolglow";\nToolRegistry.register();';
  const manifest = (fields = {}) => JSON.stringify({ dependencies: { toolglow: "*" }, ...fields });

  function bare(files: Record<string, string>, nodeVersion = "v22.1.0"): Scratch {
    const place = scratch();
    const all = {
      "package.json": manifest(),
      "node_modules/solid-js/package.json": solid("1.9.21"),
      ...files,
    };
    for (const [name, text] of Object.entries(all)) place.write(name, text);
    chmodSync(place.write("bin/node", `#!/bin/sh\necho ${nodeVersion}`), 0o755);
    if ("bun.lock" in files) chmodSync(place.write("bin/bun", "#!/bin/sh\necho 1.5.0"), 0o755);
    return place;
  }

  test.each<[string, Record<string, string>]>([
    ["runAgent on Bun", { "bun.lock": "", "src/agent.ts": AGENT, "a.test.tsx": KIT }],
    ["runAgent on Node", { "package-lock.json": "", "agent.js": AGENT }],
    ["a fresh install", { "package-lock.json": "" }],
    ["components on Node", { "package-lock.json": "", "app.tsx": KIT }],
    [
      "runAgent with components, registered",
      {
        "package.json": manifest({ scripts: { start: "node --import toolglow/register a.ts" } }),
        "a.ts": AGENT,
        "tool.tsx": KIT,
      },
    ],
    [
      "rows with no Solid",
      {
        "package-lock.json": "",
        "node_modules/solid-js/package.json": solid("2.0.0"),
        "draw.js": 'import "toolglow/render";',
      },
    ],
  ])("passes: %s", (_name, files) => expect(findings(bare(files))).toEqual([]));

  test("hears of a renderer that loads Solid too early", () => {
    const files = { "package-lock.json": "", "agent.js": AGENT, "tools/deploy.js": KIT };
    expect(findings(bare(files))).toEqual([
      expect.stringMatching(/^imports warning: tools\/deploy\.js .*"toolglow\/render"/),
    ]);
  });

  test("hears of an old Node, and of source that Node cannot run", () => {
    const files = { "package-lock.json": "", "agent.js": AGENT };
    expect(findings(bare(files, "v18.20.0"))).toEqual([expect.stringMatching(/^node failed.*18/)]);
    expect(findings(bare({ ...files, "node_modules/toolglow/package.json": "{}" }))).toEqual([
      expect.stringMatching(/^node failed: .*as source/),
    ]);
  });
});

describe("toolglow doctor", () => {
  const BUN_FOLDER = scratch().folder;
  symlinkSync(process.execPath, join(BUN_FOLDER, "bun"));

  function doctor({ folder }: Scratch, ...flags: string[]) {
    const command = [
      Bun.which("node") ?? "node",
      join(import.meta.dir, "../../../bin/toolglow.js"),
    ];
    const env = { ...process.env, PATH: BUN_FOLDER, LC_ALL: "C.UTF-8", TERM: "xterm-256color" };
    const { exitCode, stdout } = Bun.spawnSync([...command, "doctor", ...flags], {
      cwd: folder,
      env,
    });
    return { status: exitCode, stdout: stdout.toString() };
  }

  test("lists a failure with its fix, exits with 1, and runs none of the project's files", () => {
    const place = project({
      "bunfig.toml": 'preload = ["./up.ts"]',
      "up.ts": 'await Bun.write("ran", "")',
    });
    const { status, stdout } = doctor(place);
    expect(stdout).toMatch(/✗ Solid's preload is missing.*\n {2}Put this at the top/);
    expect(status).toBe(1);
    expect(existsSync(place.path("ran"))).toBe(false);
  }, 60_000);

  test("keeps to ASCII when asked", () => {
    const { status, stdout } = doctor(project(), "--glyphs", "ascii");
    expect(stdout).toMatch(/^\+ Bun [ -~\n]+$/);
    expect(status).toBe(0);
  }, 60_000);

  test("prints JSON, and passes outside a project", () => {
    const { status, stdout } = doctor(scratch(), "--json");
    expect(JSON.parse(stdout)).toMatchObject({
      ok: true,
      checks: expect.arrayContaining([
        expect.objectContaining({ id: "project", status: "skipped" }),
      ]),
    });
    expect(status).toBe(0);
  }, 60_000);
});
