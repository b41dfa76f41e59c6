import { join } from "node:path";
import type { BuildConfig, BunPlugin } from "bun";

/** The code that goes into an agent, before a user's plugins are added. */
export type Parts = { kit: string; claudeHooks: string; piEntry: string };

/** Each host's entry file finds the kit beside it. */
const kitBeside: BunPlugin = {
  name: "toolglow-kit-beside",
  setup(build) {
    build.onResolve({ filter: /^\.\.\/kit$/ }, () => ({ path: "./kit.mjs", external: true }));
  },
};

async function bundle(file: string, options: Partial<BuildConfig>): Promise<string> {
  const entrypoints = [join(import.meta.dir, "..", file)];
  const { outputs } = await Bun.build({ ...options, entrypoints, target: "browser" });
  const text = (await outputs[0]?.text()) ?? "";
  // The bundler names each source by its path from the working folder, which would make equal builds differ.
  return text.replace(/^\/\/ \S.*\.ts\n/gm, "");
}

export default async function buildParts(): Promise<Parts> {
  const entry = { plugins: [kitBeside], external: ["@earendil-works/pi-tui"] };
  return {
    kit: await bundle("kit.ts", { conditions: ["worker"], minify: true }),
    claudeHooks: await bundle("claude/register.ts", entry),
    piEntry: await bundle("pi/index.ts", entry),
  };
}
