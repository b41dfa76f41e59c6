import { beforeAll, describe, expect, test } from "bun:test";
import { readFileSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "../../apps/session/test/support/app";
import { quit } from "../../apps/session/test/support/talking";
import { refusalOf, talkToCoder, talkToEcho } from "./conversations";
import type { Project } from "./project";
import { BUN, succeed } from "./workspace";

const AGENT = join(import.meta.dir, "../../apps/session/test/support/scripted-agent.ts");

/** What an author's program does on a runtime. `register` is that runtime's flag for `toolglow/register`. */
export function screenTrials(runtime: string, register: string, project: Project): void {
  const place = { cwd: project.folder };
  const registered = [runtime, register, "toolglow/register"];

  beforeAll(project.installed);

  test("the coding agent holds a conversation with an approval, and resumes it", async () => {
    rmSync(project.path(".agent-session.jsonl"), { force: true });
    await talkToCoder([runtime, "agent.js"], place);
    await talkToCoder([runtime, "agent.js"], place, 2);
  });

  test("an agent runs inline", () => talkToEcho([runtime, "echo-agent.js", "--inline"], place));

  test("toolglow/register runs Solid components", async () => {
    const env = { XDG_CACHE_HOME: project.path(`cache-${Bun.hash(runtime)}`) };
    using app = inTerminal([...registered, "components/app.tsx"], { ...place, env });
    await app.shows("Stage one");
    app.type("x");
    await app.shows("exit 2");
    app.type("q");
    expect(await app.ending()).toEqual({ status: 0, left: [] });
    expect(app.written()).not.toContain("Warning");
  });

  test("toolglow/register lets runAgent draw a renderer that has JSX", async () => {
    using app = inTerminal([...registered, "components/agent.ts"], place);
    await app.shows("by hand: completed");
    await quit(app);
  });

  test("an agent that imports the kit too early is told both fixes", async () => {
    const said = await refusalOf([runtime, "kit-agent.js"], place);
    expect(said).toContain('Import renderers from "toolglow/render"');
    expect(said).toContain(`${register} toolglow/register`);
  });

  test.each([
    ["@opentui/solid", "npm install @opentui/core @opentui/solid"],
    [`@opentui/core-${process.platform}-${process.arch}`, "--include=optional"],
  ])("with no %s, it says what to install", async (name, remedy) => {
    expect(await refusalWithout(name, runtime, project)).toContain(remedy);
  });

  test("on a terminal that refuses raw mode, it says so", async () => {
    const program = `
      process.stdin.setRawMode = () => { throw new Error("setRawMode EIO"); };
      await import("./echo-agent.js");`;
    const said = await refusalOf([runtime, project.write("refused.js", program)], place);
    expect(said).toMatch(/cannot start: setRawMode EIO\s+Try another terminal/);
  });

  test("with no terminal, it hosts an ACP agent", async () => {
    const program = `
      import { acpAgent, runAgent } from "toolglow/agent";
      await runAgent(acpAgent(${JSON.stringify(BUN)}, [${JSON.stringify(AGENT)}]), { prompt: "hello" });`;
    const printed = await succeed([runtime, project.write("acp.js", program)], project.folder);
    expect(printed).toContain("you said hello");
  });
}

async function refusalWithout(name: string, runtime: string, project: Project): Promise<string> {
  const folder = project.path(`node_modules/${name}`);
  renameSync(folder, `${folder}-away`);
  try {
    return await refusalOf([runtime, "echo-agent.js"], { cwd: project.folder });
  } finally {
    renameSync(`${folder}-away`, folder);
  }
}

/** All of `screenTrials`, and what only Node needs. */
export function nodeTrials(node: string, major: number, project: Project): void {
  const hasOwnFfi = major >= 26;

  describe("the screen", () => screenTrials(node, "--import", project));

  test(`npm has installed ai ${major === 20 ? 6 : 7}`, () => {
    const { version } = JSON.parse(
      readFileSync(project.path("node_modules/ai/package.json"), "utf8"),
    );
    expect(version).toStartWith(major === 20 ? "6." : "7.");
  });

  test("other code never gets the stand-in, and Node's own FFI comes first", async () => {
    using app = inTerminal([node, "ffi-probe.js"], { cwd: project.folder });
    const kind = hasOwnFfi ? "own" : "none";
    await app.shows(`imported ${kind}, required ${kind}, koffi ${!hasOwnFfi}.`);
    await quit(app);
  });

  if (!hasOwnFfi) {
    test("with no native part of koffi, it says what to install", async () => {
      expect(await refusalWithout("@koromix", node, project)).toContain("--include=optional");
    });
  }
}
