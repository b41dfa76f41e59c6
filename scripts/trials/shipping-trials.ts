import { beforeAll, expect, test } from "bun:test";
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { inTerminal } from "../../apps/session/test/support/app";
import { quit } from "../../apps/session/test/support/talking";
import { readBlocks } from "../../test/docs/blocks";
import { talkToCoder, talkToEcho } from "./conversations";
import { type Packed, type Project, withNode } from "./project";
import { NPM_INSTALL, succeed } from "./workspace";

/** The ways in which an author hands a program to others. */
export function shippingTrials(node: string, packed: Packed, project: Project): void {
  const env = withNode(node);
  const toolglow = project.path("node_modules/.bin/toolglow");

  beforeAll(project.installed);

  test("an author's package runs after npm install -g", async () => {
    const own = packed.scratch();
    const manifest = {
      name: "echo-agent",
      version: "1.0.0",
      type: "module",
      bin: { "echo-agent": "echo-agent.js" },
      dependencies: { toolglow: `file:${packed.tarball}` },
    };
    own.write("package.json", JSON.stringify(manifest));
    cpSync(project.path("echo-agent.js"), own.path("echo-agent.js"));
    await succeed(["npm", "pack"], own.folder, { env });

    const { folder, path } = packed.scratch();
    const global = ["--global", "--prefix", folder, own.path("echo-agent-1.0.0.tgz")];
    await succeed([...NPM_INSTALL, ...global], folder, { env });
    await talkToEcho([path("bin/echo-agent")], { cwd: packed.scratch().folder, env });
  });

  test("toolglow build writes an executable that needs no Node, Bun or node_modules", async () => {
    const { folder, path } = packed.scratch();
    await succeed([toolglow, "build", "agent.js", "-o", path("coder")], project.folder);
    // The one program on PATH is the one that the model asks for.
    cpSync(Bun.which("expr") ?? "expr", path("bin/expr"), { dereference: true });
    await talkToCoder([path("coder")], { cwd: folder, env: { PATH: path("bin") } });
  });

  test("toolglow build compiles an author's components", async () => {
    const { folder, path } = packed.scratch();
    await succeed([toolglow, "build", "components/agent.ts", "-o", path("new/a")], project.folder);
    using app = inTerminal([path("new/a")], { cwd: folder, env: { PATH: "" } });
    await app.shows("by hand: completed");
    await quit(app);
  });

  test("the manual's recipe for esbuild gives a program that runs", async () => {
    const recipe = readBlocks().find(({ code }) => code.startsWith("npx esbuild"))?.code ?? "";
    expect(recipe).toContain("agent.ts");
    cpSync(project.path("agent.js"), project.path("agent.ts"));
    const esbuild = join(packed.clone, "node_modules/.bin/esbuild");
    await succeed(["sh", "-ec", recipe.replace("npx esbuild", esbuild)], project.folder);
    rmSync(project.path(".agent-session.jsonl"), { force: true });
    await talkToCoder([node, "dist/agent.js"], { cwd: project.folder });
  });

  test("doctor asks a Node project for no preload and no JSX settings", async () => {
    const { checks } = JSON.parse(
      await succeed([toolglow, "doctor", "--json"], project.folder, { env }),
    );
    const ids = checks.map(({ id }) => id);
    expect(ids).toContain("node");
    expect(ids).not.toContainAnyValues(["preload", "jsx", "bun"]);
  });
}
