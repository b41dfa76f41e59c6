// The versions of Node that an agent's screen runs on, for the trials and the benchmark.
import { existsSync, rmSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

export const NODE_VERSIONS = [20, 22, 24, 26] as const;

/** The path of the program, with its `npm` beside it, or else why there is none. */
export type FoundNode = { path: string; reason?: undefined } | { path?: undefined; reason: string };

const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "toolglow-dev");

function isVersion(path: string, major: number): boolean {
  if (!existsSync(path)) return false;
  return Bun.spawnSync([path, "--version"]).stdout.toString().startsWith(`v${major}.`);
}

/** Gets a major version of Node from conda-forge, once. It is kept outside the repository. */
export async function findNode(major: number): Promise<FoundNode> {
  const prefix = join(CACHE, `node-${major}`);
  const path = join(prefix, "bin/node");
  if (isVersion(path, major)) return { path };
  if (!Bun.which("micromamba")) return { reason: `micromamba is needed to get Node ${major}` };

  rmSync(prefix, { recursive: true, force: true });
  const wanted = ["--override-channels", "--channel", "conda-forge", `nodejs=${major}`];
  const { stderr } = await Bun.$`micromamba create --yes --quiet --prefix ${prefix} ${wanted}`
    .quiet()
    .nothrow();
  if (isVersion(path, major)) return { path };
  const cause = stderr.toString().trim().split("\n").at(-1);
  return { reason: `conda-forge gave no Node ${major}: ${cause}` };
}
