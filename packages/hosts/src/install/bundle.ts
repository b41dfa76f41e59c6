import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import { runInNewContext } from "node:vm";
import type { BuildOutput, BunPlugin } from "bun";
import { formatBytes } from "#model";
import { Failure, realFile } from "#system";
import { asText, oneLine } from "#text";

/** Claude Code skips a mod that has a larger file, and says nothing. */
const LARGEST_FILE = 1024 * 1024;

const OURS = "toolglow-own";
const PLAIN_ENTRIES = /^toolglow(?:\/render|\/model)?$/;
const NEEDS_SCREEN = /^(?:solid-js|@opentui\/|react(?:\/|$)|toolglow\/|bun(?::|$))/;

/** What a plugin finds in Claude Code, beside the language itself. */
const GLOBALS = { TextEncoder, TextDecoder, URL, URLSearchParams, atob, btoa, structuredClone };

const refusal = (cause: string): Failure =>
  new Failure(
    `Cannot bring the plugin along: ${oneLine(cause)}\nInside an agent, a plugin is plain descriptions: no Solid, JSX, Node or Bun.`,
  );

function causeIn(logs: BuildOutput["logs"]): string {
  const { message, position } = logs.find(({ level }) => level === "error") ?? {};
  const place = position && position.line > 0 ? `${position.file}:${position.line}: ` : "";
  return `${place}${asText(message)}`;
}

function entryOf(plugins: readonly string[]): string {
  const imports = plugins.map(
    (file, index) => `import * as plugin${index} from ${JSON.stringify(file)};`,
  );
  const registrations = plugins.map(
    (_, index) => `registerExported(Reflect.get(plugin${index}, "default"));`,
  );
  const kit = ['export * from "toolglow";', 'import { registerExported } from "toolglow";'];
  return [...kit, ...imports, ...registrations].join("\n");
}

/** Gives each plugin the kit for `toolglow`, and refuses what no agent can load. */
function resolver(modules: Readonly<Record<"entry" | "toolglow", string>>): BunPlugin {
  return {
    name: "toolglow-plugins",
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, ({ path, importer }) => {
        if (path === OURS) return { path: "entry", namespace: OURS };
        if (PLAIN_ENTRIES.test(path)) return { path: "toolglow", namespace: OURS };
        if (isBuiltin(path) || NEEDS_SCREEN.test(path))
          throw new Error(`${importer} imports "${path}".`);
        return undefined;
      });
      build.onLoad({ filter: /./, namespace: OURS }, ({ path }) => ({
        contents: path === "entry" ? modules.entry : modules.toolglow,
        loader: "js",
      }));
    },
  };
}

async function build(kit: string, plugins: readonly string[], format: "esm" | "iife") {
  const { success, logs, outputs, metafile } = await Bun.build({
    entrypoints: [OURS],
    target: "browser",
    conditions: ["worker"],
    format,
    minify: true,
    metafile: true,
    throw: false,
    plugins: [resolver({ entry: entryOf(plugins), toolglow: kit })],
  });
  if (!success) throw refusal(causeIn(logs));
  const inputs = Object.keys(metafile?.inputs ?? {}).filter((path) => !path.startsWith(OURS));
  return { text: (await outputs[0]?.text()) ?? "", sources: inputs.map((path) => resolve(path)) };
}

/** The kit with these plugins in it, and the files that they were made from. */
export async function withPlugins(
  kit: string,
  plugins: readonly string[],
): Promise<{ text: string; sources: string[] }> {
  if (plugins.length === 0) return { text: kit, sources: [] };
  const files = plugins.map((file) => realFile(file, "Cannot bring the plugin along"));
  const bundle = await build(kit, files, "esm");
  const size = Buffer.byteLength(bundle.text);
  if (size > LARGEST_FILE)
    throw new Failure(
      `Cannot bring the plugin along: with toolglow it takes ${formatBytes(size)}, and the limit is ${formatBytes(LARGEST_FILE)}.`,
    );
  // An agent would pass over a bundle that throws as it loads, so it is tried here, where we can say why.
  const trial = await build(kit, files, "iife");
  try {
    runInNewContext(trial.text, { ...GLOBALS });
  } catch (error) {
    throw refusal(`${(error as Error)?.message ?? error}.`);
  }
  return bundle;
}
