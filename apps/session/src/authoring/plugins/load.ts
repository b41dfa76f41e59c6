import { registerExported } from "#render/internal";
import { Failure, realFile } from "#system";
import { describeFault } from "./fault";
import { importedFiles } from "./imports";
import "./shared-modules";

/** Files that a plugin brought in. The rest of the module cache is the app's, and must never load twice. */
const ownFiles = new Set<string>();

const locate = (file: string): string => realFile(file, "Cannot load the plugin");

/** A plugin's file and the files that it imports by relative paths: what to watch for a reload. */
export const pluginFiles = (file: string): string[] =>
  importedFiles(locate(file), (imported) => ownFiles.has(imported) || !(imported in require.cache));

async function load(file: string, isFresh: boolean): Promise<void> {
  const entry = locate(file);
  const files = pluginFiles(entry);
  for (const own of files) {
    ownFiles.add(own);
    if (isFresh) delete require.cache[own];
  }
  try {
    const plugin: { default?: unknown } = await import(entry);
    registerExported(plugin.default);
  } catch (error) {
    throw new Failure(`Cannot load the plugin: ${describeFault(error, entry, files)}`);
  }
}

/** Runs a plugin as it is on disk now, and its relative imports too, however often they ran before. */
export const loadPlugin = (file: string): Promise<void> => load(file, true);

/** Runs each plugin once, in order, so that a later one wins. A file that two of them import is shared. */
export async function loadPlugins(files: readonly string[]): Promise<void> {
  for (const file of files) await load(file, false);
}
