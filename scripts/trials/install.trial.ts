// Slow, and needs the registry. Run with: bun test ./scripts/trials/install.trial.ts
import { beforeAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { TARBALL } from "../../apps/session/src/authoring/scaffold/tarball";
import { SET_UP_FILES } from "../../apps/session/src/authoring/scaffold/templates";
import { demoEvents } from "../../apps/session/src/input/demo";
import { inTerminal } from "../../apps/session/test/support/app";
import { watchExample } from "../../apps/session/test/support/examples";
import { jsonLines, scratchFolders } from "../../apps/session/test/support/scratch";
import { commandTrials } from "./command-trials";
import {
  BUNDLE_SCRIPT,
  DRAW_EVERYTHING,
  ECHO_AGENT,
  HEADLESS,
  HOST,
  HOST_ON_NODE,
  TYPES,
} from "./samples";
import { BUN, cloneWorkTree, succeed } from "./workspace";

setDefaultTimeout(600_000);

const scratch = scratchFolders();
const clone = scratch().folder;
const tarball = join(clone, TARBALL);
const tool = (name: string): string => join(clone, "node_modules/.bin", name);

beforeAll(async () => {
  await cloneWorkTree(clone);
  await succeed(["npm", "pack"], clone);
});

describe("the tarball", () => {
  const files = () => new Bun.Archive(readFileSync(tarball)).files();

  test("leaves the checkout as it was", async () => {
    expect(await succeed(["git", "status", "--porcelain"], clone)).toBe("");
  });

  test("passes publint", async () => {
    expect(await succeed([tool("publint"), "--strict", tarball], clone)).toContain("All good");
  });

  test("has the build and the skill, and no source but the examples", async () => {
    const names = [...(await files()).keys()];
    expect(names).toContain("package/dist/command.js");
    expect(names).toContain("package/skills/tool-animation/SKILL.md");
    expect(names.filter((name) => /(?<!\.d)\.tsx?$/.test(name)).sort()).toEqual([
      "package/examples/ai-sdk-agent-model.ts",
      "package/examples/ai-sdk-agent.tsx",
      "package/examples/coding-agent.ts",
    ]);
  });

  test("has no any in its declarations", async () => {
    const declarations = [...(await files())].filter(([name]) => name.endsWith(".d.ts"));
    expect(declarations.length).toBeGreaterThan(0);
    for (const [name, file] of declarations) {
      const code = (await file.text()).replace(/\/\*[\s\S]*?\*\/|"(?:[^"\\]|\\.)*"/g, "");
      expect(code, name).not.toMatch(/\bany\b/);
    }
  });
});

describe.each([
  ["the tarball", "npm"],
  ["the tarball", "Bun"],
  ["a git URL", "npm"],
  ["a git URL", "Bun"],
])("installed from %s with %s", (origin, installer) => {
  const { folder, write, path } = scratch();
  const toolglow = path("node_modules/.bin/toolglow");
  const reacted = /make all[\s\S]*✗ bash +make all • exit 2/;

  beforeAll(async () => {
    for (const [name, text] of Object.entries(SET_UP_FILES)) write(name, text);
    write("host.tsx", HOST);
    const specifier = origin === "the tarball" ? tarball : `git+file://${clone}`;
    await succeed(
      installer === "npm" ? ["npm", "install", specifier] : [BUN, "add", specifier],
      folder,
    );
  });

  test("the kit draws and reacts", async () => {
    expect(await succeed([BUN, "host.tsx"], folder)).toMatch(reacted);
  });

  test("the kit works bundled and minified", async () => {
    const elsewhere = scratch().folder;
    await succeed([BUN, write("bundle.js", BUNDLE_SCRIPT), elsewhere], folder);
    expect(await succeed([BUN, "--no-install", "host.js"], elsewhere)).toMatch(reacted);
  });

  test("the model and the sources load without the preload", async () => {
    const script = write("headless/read.mjs", HEADLESS);
    for (const runtime of origin === "the tarball" ? [BUN, "node"] : [BUN]) {
      expect(await succeed([runtime, script], path("headless"))).toMatch(/tool deploy[\s\S]*2\.4s/);
    }
  });

  test("new writes a renderer whose test passes", async () => {
    await succeed([toolglow, "new", "mcp__cloud__deploy"], folder);
    expect(await succeed([BUN, "test"], folder)).toMatch(/3 pass\s+0 fail/);
  });

  test("the types check", async () => {
    write("types.ts", TYPES);
    expect(await succeed([tool("tsc")], folder)).toBe("");
  });

  commandTrials(() => toolglow, scratch);
});

describe("on Node 20, with neither Solid nor OpenTUI", () => {
  const { folder, write, path } = scratch();
  const node = path("node_modules/node/bin/node");

  beforeAll(async () => {
    write("package.json", '{ "type": "module" }');
    await succeed(
      [
        "npm",
        "install",
        "--ignore-scripts=false",
        "--legacy-peer-deps",
        tarball,
        "node@20",
        "log-update@7",
        "@mariozechner/pi-tui@0.73",
      ],
      folder,
    );
    cpSync(path("node_modules/toolglow/examples"), path("examples"), { recursive: true });
  });

  test("the plain layers draw just what they draw on Bun", async () => {
    expect(
      ["solid-js", "@opentui"].filter((name) => existsSync(path(`node_modules/${name}`))),
    ).toEqual([]);
    const wide = {
      type: "text",
      text: "日本語のテキスト、🎉 and é́ in a line that is long enough to wrap",
    };
    const input = jsonLines(...demoEvents(), wide);
    const script = write("draw.js", DRAW_EVERYTHING);
    expect(await succeed([node, script], folder, input)).toBe(
      await succeed([BUN, script], folder, input),
    );
  });

  test.each(["log-update.js", "pi-tui.js"])("%s runs", async (name) => {
    using app = inTerminal([node, `examples/${name}`], { cwd: folder });
    await watchExample(app);
  });
});

describe("on Node 26", () => {
  const { folder, write, path } = scratch();
  const node = path("node_modules/node/bin/node");

  beforeAll(async () => {
    write("package.json", '{ "type": "module" }');
    await succeed(
      ["npm", "install", "--ignore-scripts=false", tarball, "node@26.10", "ink@8", "react@19"],
      folder,
    );
    cpSync(path("node_modules/toolglow/examples"), path("examples"), { recursive: true });
  });

  test("the kit draws and reacts", async () => {
    expect(
      await succeed([node, "--conditions=browser", write("host.js", HOST_ON_NODE)], folder),
    ).toMatch(/make all[\s\S]*✗ bash +make all • exit 2/);
  });

  test.each(["node", "bun"])("runAgent needs no flag and no preload on %s", async (runtime) => {
    using app = inTerminal([runtime === "node" ? node : BUN, write("agent.js", ECHO_AGENT)], {
      cwd: folder,
    });
    await app.shows("Type a message");
    app.type("hello\r");
    await app.shows("✓ echo   mine: hello");
    app.type("\x03");
    expect(await app.ending()).toEqual({ status: 0, left: [] });
  });

  test("ink.js runs", async () => {
    using app = inTerminal([node, "examples/ink.js"], { cwd: folder, env: { CI: "false" } });
    await watchExample(app);
  });
});

describe("the binary", () => {
  const binary = scratch().path("toolglow");
  beforeAll(() => succeed(["npm", "run", "build:binary", "--", binary], clone));
  commandTrials(() => binary, scratch);
});
