import { type FSWatcher, watch } from "node:fs";
import { dirname, join } from "node:path";
import { asText } from "#text";
import { loadPlugin, pluginFiles } from "../../authoring/plugins/load";
import { type Registrations, recordRegistrations } from "./registrations";

export type Loaded =
  | { registrations: Registrations; fault?: undefined }
  | { registrations?: undefined; fault: string };

/** An editor's save is several events, and the file may be missing or half written between them. */
const QUIET_TIME = 60;
const SOURCE = /\.(?:[cm]?[jt]sx?|json)$/;

/**
 * Loads a plugin now, and again after each save of it or of a file that it imports. Gives a function that stops.
 * Throws where there is no such file to begin with.
 */
export function keepLoaded(file: string, onLoad: (loaded: Loaded) => void): () => void {
  let files = new Set(pluginFiles(file));
  let last: Loaded | undefined;
  let queue = Promise.resolve();
  let timer: Timer | undefined;
  let watchers: FSWatcher[] = [];
  let isStopped = false;

  function onChange(path: string): void {
    // After a fault, the cure may be a file that did not exist.
    if (!files.has(path) && !(last?.fault && SOURCE.test(path))) return;
    clearTimeout(timer);
    timer = setTimeout(() => {
      queue = queue.then(reload);
    }, QUIET_TIME);
  }

  // Folders are watched, as a save that renames a new file over the old one ends a watch of the file.
  function watchFolders(): void {
    const older = watchers;
    watchers = [...new Set([...files].map(dirname))].map((folder) =>
      watch(folder, (_event, name) => name && onChange(join(folder, name))).on("error", () => {}),
    );
    for (const watcher of older) watcher.close();
  }

  async function reload(): Promise<void> {
    if (isStopped) return;
    last?.registrations?.undo();
    try {
      files = new Set(pluginFiles(file));
      watchFolders();
      last = { registrations: await recordRegistrations(() => loadPlugin(file)) };
    } catch (error) {
      last = { fault: asText(error) };
    }
    if (!isStopped) onLoad(last);
  }

  queue = queue.then(reload);
  return () => {
    isStopped = true;
    clearTimeout(timer);
    for (const watcher of watchers) watcher.close();
  };
}
