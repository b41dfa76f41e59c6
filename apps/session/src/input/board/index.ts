import { existsSync, type FSWatcher, statSync, watch } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import type { Standing } from "#model";
import { codexTitles, describe } from "../saved/describe";
import type { AgentStore, StoredFile } from "../saved/stores";
import { filesOf, STORES, storedFiles, storeRoot } from "../saved/stores";
import { readLatest } from "./latest";
import type { Presence } from "./presences";
import { PresenceWatcher, readPresences } from "./presences";
import type { BoardSession } from "./session";
import { standingAt, withPresences } from "./session";

export { type BoardSession, CANNOT_TELL, mayBeWaiting, standingAt } from "./session";

/** In milliseconds: how far back the board looks, how long changes are gathered, and how often what cannot be watched is looked at. */
const RECENT = 24 * 3_600_000;
const GATHERING = 200;
const POLL = 3000;
const MOST_SESSIONS = 50;

const ORDER: readonly Standing[] = ["waiting", "failed", "working", "silent", "idle"];

/** The recent sessions of every agent on this machine. While nothing happens, it reads nothing. */
export class Board {
  onChange?: () => void;
  #sessions = new Map<string, BoardSession>();
  /** Every file that was listed, with its time then. */
  #listed = new Map<string, StoredFile>();
  /** Paths that have changed and are no session. */
  #strays = new Set<string>();
  #due = new Set<AgentStore | string>();
  #watchers = new Map<AgentStore, FSWatcher>();
  /** Stores with a new folder, which a watcher can miss if it is filled in a rush. The next poll watches them anew. */
  #unsettled = new Set<AgentStore>();
  #presences: Presence[] = [];
  readonly #presenceWatcher = new PresenceWatcher(() => this.#readPresences());
  #timer?: ReturnType<typeof setTimeout>;
  #poll?: ReturnType<typeof setInterval>;
  #work: Promise<unknown> = Promise.resolve();

  /** Those that need the user come first. Among equals, none moves because of news. */
  list(now: number): BoardSession[] {
    const rank = (session: BoardSession): number => ORDER.indexOf(standingAt(session, now));
    const isAtRest = (session: BoardSession): boolean => rank(session) >= ORDER.indexOf("silent");
    return withPresences([...this.#sessions.values()], this.#presences).sort(
      (a, b) => rank(a) - rank(b) || (isAtRest(a) ? b.modified - a.modified : 0),
    );
  }

  load(): Promise<unknown> {
    this.#readPresences();
    this.#work = storedFiles().then((files) => this.#take(files));
    return this.#work;
  }

  /** Keeps up with the agents' files, until `close`. */
  follow(): void {
    const watchAll = (isFirst: boolean): void => {
      for (const store of STORES) {
        const watcher = this.#watchers.get(store);
        if (watcher) {
          if (!this.#unsettled.has(store)) continue;
          this.#unsettled.delete(store);
        }
        if (!existsSync(storeRoot(store))) continue;
        watcher?.close();
        this.#watch(store);
        if (!isFirst) this.#ask(store);
        // What was made between the first listing and now has been seen by neither.
        if (!watcher && store.depth > 0) this.#unsettled.add(store);
      }
      this.#presenceWatcher.renew();
      // A process that is killed leaves its file as it was.
      if (this.#presences.some(({ isWaiting }) => isWaiting)) this.#readPresences();
      // A watcher misses network file systems.
      for (const { file, bytes } of this.#sessions.values()) {
        if ((statSync(file, { throwIfNoEntry: false })?.size ?? bytes) !== bytes) this.#ask(file);
      }
    };
    watchAll(true);
    this.#poll = setInterval(watchAll, POLL, false);
  }

  close(): void {
    clearInterval(this.#poll);
    clearTimeout(this.#timer);
    for (const watcher of this.#watchers.values()) watcher.close();
    this.#presenceWatcher.close();
  }

  #readPresences(): void {
    const before = JSON.stringify(this.#presences);
    this.#presences = readPresences();
    if (JSON.stringify(this.#presences) !== before) this.onChange?.();
  }

  #watch(store: AgentStore): void {
    const isDatabase = store.depth === 0;
    const folder = isDatabase ? dirname(storeRoot(store)) : storeRoot(store);
    const notice = (_kind: string, name: string | null): void => {
      if (!isDatabase) this.#notice(store, join(folder, name ?? ""));
      else if (name?.replace(/-wal$/, "") === basename(storeRoot(store))) this.#ask(store);
    };
    try {
      const watcher = watch(folder, { recursive: !isDatabase }, notice);
      this.#watchers.set(
        store,
        watcher.on("error", () => this.#watchers.delete(store) && watcher.close()),
      );
    } catch {
      // The system has run out of watchers, and so this store is listed again at each poll.
      this.#watchers.delete(store);
    }
  }

  #notice(store: AgentStore, path: string): void {
    // A subagent's file lies in a folder that is named after its session's.
    const owner = this.#sessions.get(`${dirname(dirname(path))}.jsonl`);
    if (owner) owner.modified = Date.now();
    if (owner || this.#listed.has(path)) this.#ask(owner?.file ?? path);
    else if (!this.#strays.has(path) || (store.names ?? /\.jsonl$/).test(basename(path)))
      this.#ask(store);
    if (extname(path) === "" && !this.#strays.has(path)) this.#unsettled.add(store);
    this.#strays.add(path);
  }

  #ask(what: AgentStore | string): void {
    this.#due.add(what);
    this.#timer ??= setTimeout(() => {
      this.#work = this.#work.then(async () => {
        const due = [...this.#due];
        this.#due.clear();
        this.#timer = undefined;
        for (const one of due)
          await (typeof one === "string"
            ? this.#read(this.#listed.get(one) as StoredFile)
            : this.#take(await filesOf(one), one));
        this.onChange?.();
      });
    }, GATHERING);
  }

  async #take(files: StoredFile[], store?: AgentStore): Promise<void> {
    const now = Date.now();
    // A database does not say which of its sessions a change was in.
    const mayHaveChanged = (file: StoredFile): boolean =>
      file.modified !== this.#listed.get(file.file)?.modified ||
      (store?.depth === 0 && now - (this.#sessions.get(file.file)?.modified ?? 0) < RECENT / 24);
    const fresh = files.filter((file) => now - file.modified < RECENT && mayHaveChanged(file));
    for (const file of files) this.#listed.set(file.file, file);
    const titles = codexTitles();
    await Promise.all(
      fresh
        .sort((a, b) => b.modified - a.modified)
        .slice(0, MOST_SESSIONS)
        .map((file) => this.#read(file, titles)),
    );
  }

  async #read(stored: StoredFile, titles = codexTitles()): Promise<void> {
    const known = this.#sessions.get(stored.file);
    const [saved, latest] = await Promise.all([
      titles.then((named) => describe(stored, named)),
      readLatest(stored).catch(() => undefined),
    ]);
    if (!saved || !latest) this.#sessions.delete(stored.file);
    else
      this.#sessions.set(stored.file, {
        ...saved,
        ...latest,
        modified: Math.max(latest.modified, stored.modified, known?.modified ?? 0),
      });
  }
}
