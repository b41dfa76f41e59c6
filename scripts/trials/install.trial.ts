// Slow, and needs the registry. Run with: bun test ./scripts/trials/install.trial.ts
import { beforeAll, describe, expect, setDefaultTimeout, test } from "bun:test";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { TARBALL } from "../../apps/session/src/authoring/scaffold/tarball";
import { SET_UP_FILES } from "../../apps/session/src/authoring/scaffold/templates";
import { demoEvents } from "../../apps/session/src/input/demo";
import { inTerminal } from "../../apps/session/test/support/app";
import { useInkExample, watchExample } from "../../apps/session/test/support/examples";
import { jsonLines, scratchFolders } from "../../apps/session/test/support/scratch";
import { talkToShopDesk } from "../../apps/session/test/support/shop-desk";
import { type FoundNode, findNode, NODE_VERSIONS } from "../node-versions";
import { ENTRY_POINTS } from "../package/manifest";
import { commandTrials } from "./command-trials";
import { talkToEcho } from "./conversations";
import { frameworkTrials } from "./framework-trials";
import { nodeTrials, screenTrials } from "./node-trials";
import { createProject } from "./project";
import { releaseTrials } from "./release-trials";
import {
  BUNDLE_SCRIPT,
  DRAW_EVERYTHING,
  HEADLESS,
  HOST,
  HOST_ON_NODE,
  PARSE_REACHABLE,
  TYPES,
} from "./samples";
import { shippingTrials } from "./shipping-trials";
import { tutorialTrials } from "./tutorial-trials";
import { BUN, cloneWorkTree, succeed } from "./workspace";

setDefaultTimeout(600_000);

const scratch = scratchFolders();
const clone = scratch().folder;
const tarball = join(clone, TARBALL);
const packed = { clone, tarball, scratch };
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
      "package/examples/shop-desk.ts",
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
    write("types.tsx", TYPES);
    expect(await succeed([tool("tsc")], folder)).toBe("");
  });

  test("only a build in a terminal keeps bytecode, and a damaged cache does no harm", async () => {
    const cache = scratch();
    const env = { XDG_CACHE_HOME: cache.folder };
    const kept = () => [...new Bun.Glob("toolglow/bytecode/*/*/*").scanSync(cache.folder)];
    async function playDemo(): Promise<void> {
      using app = inTerminal([toolglow], { cwd: folder, env });
      await app.shows("quit");
      app.type("q");
      expect(await app.ending()).toEqual({ status: 0, left: [] });
    }
    await succeed([toolglow, "--help"], folder, { env });
    expect(kept()).toEqual([]);
    await playDemo();
    const bytes = kept().reduce((sum, name) => sum + Bun.file(cache.path(name)).size, 0);
    if (origin === "the tarball") expect(bytes).toBeGreaterThan(1_000_000);
    else expect(bytes).toBe(0);
    for (const name of kept()) cache.write(name, "damaged");
    await playDemo();
  });

  commandTrials(() => toolglow, scratch);
});

const nodes = new Map<number, FoundNode>();
for (const major of NODE_VERSIONS) nodes.set(major, await findNode(major));

/** Trials on one version of Node. Where that cannot be had, they are one skipped trial that says why. */
function onNode(major: number, title: string, trials: (node: string) => void): void {
  const { path, reason } = nodes.get(major) ?? {};
  if (path) describe(`on Node ${major}, ${title}`, () => trials(path));
  else test.skip(`on Node ${major}, ${title} (${reason})`, () => {});
}

// Left to choose, npm gives Node 20 an older `ai`. The later versions get the same packages, and share a project.
const laterNode = nodes.get(22)?.path ?? nodes.get(24)?.path ?? nodes.get(26)?.path;
const older = createProject(packed, ["ai", "zod"], nodes.get(20)?.path);
const later = createProject(
  packed,
  ["ai", "zod", "ink@8", "react@19", "@earendil-works/pi-tui@1"],
  laterNode,
);

for (const major of NODE_VERSIONS) {
  onNode(major, "after a plain install", (node) => {
    const project = major === 20 ? older : later;
    beforeAll(project.installed);
    nodeTrials(node, major, project);
  });
}

describe("on Bun, with no preload", () => screenTrials(BUN, "--preload", later));

onNode(20, "with neither Solid nor OpenTUI", (node) => {
  const hosts = ["--legacy-peer-deps", "log-update@7"];
  const { folder, write, path, installed } = createProject(packed, hosts, node);

  beforeAll(installed);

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
    expect(await succeed([node, script], folder, { input })).toBe(
      await succeed([BUN, script], folder, { input }),
    );
  });

  test("it can parse all of the build, but for the command and the test helpers", async () => {
    const entries = ENTRY_POINTS.filter(({ name }) => name !== "testing");
    const files = entries.map(({ name }) => path(`node_modules/toolglow/dist/${name}.js`));
    const script = write("parse.js", PARSE_REACHABLE);
    const count = await succeed(
      [node, "--no-warnings", "--experimental-vm-modules", script, ...files],
      folder,
    );
    expect(Number(count)).toBeGreaterThan(files.length);
  });

  test("log-update.js runs", async () => {
    using app = inTerminal([node, "examples/log-update.js"], { cwd: folder });
    await watchExample(app);
  });
});

onNode(26, "as it was released", (node) => {
  const { folder, write, installed } = later;

  beforeAll(installed);

  test("the kit draws and reacts with --conditions=browser", async () => {
    expect(
      await succeed([node, "--conditions=browser", write("host.js", HOST_ON_NODE)], folder),
    ).toMatch(/make all[\s\S]*✗ bash +make all • exit 2/);
  });

  test("ink.js runs", async () => {
    using app = inTerminal([node, "examples/ink.js"], { cwd: folder, env: { CI: "false" } });
    await useInkExample(app);
  });

  test("pi-tui.js runs", async () => {
    using app = inTerminal([node, "examples/pi-tui.js"], { cwd: folder });
    await watchExample(app);
  });
});

onNode(24, "with a framework", (node) => frameworkTrials(node, packed));

onNode(20, "the tutorial", (node) => tutorialTrials(node, packed));

onNode(20, "the shop's desk", (node) => {
  const { folder, installed } = createProject(packed, ["fast-png"], node);

  beforeAll(installed);

  test("holds a conversation, and resumes it", () =>
    talkToShopDesk([node, "--import", "toolglow/register", "examples/shop-desk.ts"], folder));
});

onNode(22, "shipped", (node) => shippingTrials(node, packed, later));

describe("with the tarball installed", () => releaseTrials(packed));

describe("the binary", () => {
  const binary = scratch().path("toolglow");
  beforeAll(() => succeed(["npm", "run", "build:binary", "--", binary], clone));
  commandTrials(() => binary, scratch);

  test("builds an author's program", async () => {
    await later.installed();
    const { folder, path } = scratch();
    await succeed([binary, "build", "echo-agent.js", "-o", path("echo")], later.folder);
    await talkToEcho([path("echo")], { cwd: folder });
  });
});
