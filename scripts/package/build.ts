import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { solidPlugin } from "../../packages/agent/src/compile/solid";
import { buildDeclarations } from "./declarations";
import { licensesOf } from "./licenses";
import { ENTRY_POINTS, EXTERNAL } from "./manifest";
import { borrowedBabel, dataAsJson, prebuilt } from "./plugins";

export const ROOT = join(import.meta.dir, "../..");
export const COMMAND = join(ROOT, "apps/session/src/dev.ts");

/** Files that Node loads by their address, and that so need a name that stays. */
const NODE_HOOKS = ["node-resolve", "node-compile", "node-ffi", "node-module"].map((name) => ({
  name,
  file: `packages/agent/src/runtime/${name}.ts`,
}));

/** Bun names an output after its entry file, and several of ours are called `index`. */
async function writeEntries(folder: string): Promise<string[]> {
  const entries = [
    { name: "command", text: `import ${JSON.stringify(COMMAND)};` },
    ...[...ENTRY_POINTS, ...NODE_HOOKS].map(({ name, file }) => ({
      name,
      text: `export * from ${JSON.stringify(join(ROOT, file))};`,
    })),
  ];
  for (const { name, text } of entries) await Bun.write(join(folder, `${name}.ts`), text);
  return entries.map(({ name }) => join(folder, `${name}.ts`));
}

/** One build with shared chunks, so that the command, the kit, its test helpers and plugins have one registry. */
export async function buildPackage(destination: string): Promise<void> {
  const entries = mkdtempSync(join(tmpdir(), "toolglow-entries-"));
  rmSync(destination, { recursive: true, force: true });
  try {
    const { metafile, outputs } = await Bun.build({
      entrypoints: await writeEntries(entries),
      outdir: destination,
      naming: { entry: "[name].js", chunk: "chunks/[name]-[hash].js" },
      target: "bun",
      external: EXTERNAL,
      metafile: true,
      splitting: true,
      // A chunk of its own would be loaded by `import.meta.require`, which Node lacks.
      splitRequire: false,
      plugins: [solidPlugin(), borrowedBabel, dataAsJson, prebuilt],
    });
    // Bun keeps no bytecode of a file that starts with this mark.
    for (const { path } of outputs)
      await Bun.write(path, (await Bun.file(path).text()).replace(/^\/\/ @bun\n/, ""));
    await Bun.write(
      join(destination, "LICENSES.txt"),
      licensesOf(Object.keys(metafile?.inputs ?? {})),
    );
  } finally {
    rmSync(entries, { recursive: true });
  }
  await buildDeclarations(ROOT, join(destination, "types"));
}
