import { expect, test } from "bun:test";
import { cpSync } from "node:fs";
import { basename } from "node:path";
import { inTerminal } from "../../apps/session/test/support/app";
import { blocksOfStep, modelStep, squeeze, writingSteps } from "../../test/docs/tutorial";
import { type Packed, withNode } from "./project";
import { succeed } from "./workspace";

/** The whole tutorial from an empty folder, with its commands as they are written. */
export function tutorialTrials(node: string, packed: Packed): void {
  const start = packed.scratch();
  const global = packed.scratch();
  const env = {
    ...withNode(node),
    npm_config_prefix: global.folder,
    npm_config_prefer_offline: "true",
  };
  const folder = start.path("squeeze");
  const toolglow = [start.path("squeeze/node_modules/.bin/toolglow")];
  const reader = { folder, runtime: node, toolglow, env };

  async function runCommands(step: number, cwd: string): Promise<void> {
    const scripts = blocksOfStep(step, "sh");
    expect(scripts).not.toBeEmpty();
    for (const { code } of scripts) await succeed(["sh", "-ec", code], cwd, { env });
  }

  async function squeezeElsewhere(program: string, PATH: string): Promise<void> {
    const elsewhere = packed.scratch();
    cpSync(start.path("squeeze/notes.txt"), elsewhere.path("notes.txt"));
    using app = inTerminal([program], { cwd: elsewhere.folder, env: { PATH } });
    await squeeze(app, elsewhere.folder);
  }

  test("1: the project installs", async () => {
    cpSync(packed.tarball, start.path(basename(packed.tarball)));
    await runCommands(1, start.folder);
  });

  writingSteps(reader);

  test("6: it runs as a command, and as an executable with nothing on PATH", async () => {
    await runCommands(6, folder);
    await squeezeElsewhere(global.path("bin/squeeze"), env.PATH);
    await squeezeElsewhere(start.path("squeeze/dist/squeeze"), "");
  });

  test("7: the AI SDK installs", () => runCommands(7, folder));

  modelStep(reader);
}
