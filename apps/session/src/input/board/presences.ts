import { type FSWatcher, readdirSync, readFileSync, statSync, watch } from "node:fs";
import { join } from "node:path";
import type { Fields } from "#model";
import { isRunning } from "#system";
import { asFields, asString, asText, parseJson } from "#text";
import { homeOf, storeOf } from "../saved/stores";
import { hostedFolder } from "./hosted-note";

/** What a running Claude Code or `toolglow run` says of its session, which that session's own file does not hold. */
export type Presence = {
  /** The file that says so. */
  file: string;
  sessionId: string;
  isWaiting: boolean;
  isIdle: boolean;
  modified: number;
  agent: string;
  title: string;
  cwd?: string;
  /** The call that waits, and the session's recording, where the file names them. */
  call: Fields;
  recording?: string;
};

const NAME = /^\d+\.json$/;
/** Enough of an id to tell one session from another. Gemini CLI's file names hold no more. */
const SHORT_ID = 8;

const folders = (): string[] => [hostedFolder(), join(homeOf(storeOf("claude")), "sessions")];

/** Undefined where the file or its process has gone. */
function readPresence(file: string): Presence | undefined {
  const status = statSync(file, { throwIfNoEntry: false });
  if (!status?.isFile()) return undefined;
  const note = asFields(parseJson(readFileSync(file, "utf8")));
  // Older versions of Claude Code give no status.
  if (note.status === undefined || !isRunning(note.pid, note.procStart)) return undefined;
  return {
    file,
    sessionId: asText(note.sessionId),
    isWaiting: note.status === "waiting" && note.waitingFor !== "dialog open",
    isIdle: note.status === "idle",
    modified: status.mtimeMs,
    agent: asString(note.agent) ?? "claude",
    title: asText(note.name),
    cwd: asString(note.cwd),
    call: asFields(note.call),
    recording: asString(note.recording),
  };
}

/** What a function gives, or nothing where a file is missing or closed to us. */
function attempt<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}

/** One for each session. Where Claude Code is hosted, both speak of it, and the one that waits counts. */
export function readPresences(): Presence[] {
  const files = folders().flatMap((folder) =>
    attempt(() => readdirSync(folder))
      .filter((name) => NAME.test(name))
      .map((name) => join(folder, name)),
  );
  const bySession = new Map<string, Presence>();
  for (const presence of files.flatMap((file) => attempt(() => [readPresence(file)]))) {
    if (!presence) continue;
    const key = presence.sessionId.length < SHORT_ID ? presence.file : presence.sessionId;
    if (!bySession.get(key)?.isWaiting) bySession.set(key, presence);
  }
  return [...bySession.values()];
}

/** Whether it speaks of this saved session. Every agent puts a session's id in its path. */
export function isAbout({ sessionId }: Presence, file: string): boolean {
  if (sessionId.length < SHORT_ID) return false;
  return file.includes(sessionId) || file.includes(`-${sessionId.slice(0, SHORT_ID)}.json`);
}

/** Tells when the folders of these files change. */
export class PresenceWatcher {
  readonly #watchers = new Map<string, FSWatcher>();

  constructor(private readonly onChange: () => void) {}

  /** Watches those folders that have come to exist. */
  renew(): void {
    for (const folder of folders()) {
      if (this.#watchers.has(folder)) continue;
      const [watcher] = attempt(() => [watch(folder, this.onChange)]);
      if (!watcher) continue;
      watcher.on("error", () => {
        watcher.close();
        this.#watchers.delete(folder);
      });
      this.#watchers.set(folder, watcher);
      this.onChange();
    }
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher.close();
  }
}
