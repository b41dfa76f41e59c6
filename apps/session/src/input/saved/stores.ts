import { existsSync } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import type { SavedPlace, SourceFormat } from "#sources/internal";
import { FORMATS } from "#sources/internal";
import { readingStore, storedSessions } from "./opencode-store";

export type StoredFile = {
  /** A path or, for opencode, its store and the session's id. The command opens either. */
  file: string;
  agent: string;
  /** Epoch milliseconds. */
  modified: number;
  bytes: number;
  /** Where the store says so without the session being read. */
  cwd?: string;
  title?: string;
};

/** Where one agent keeps its sessions. */
export type AgentStore = SavedPlace & { format: SourceFormat };

const userHome = (): string => process.env.HOME || homedir();

const setting = (variable: string): string | undefined =>
  process.env[variable]?.replace(/^~(?=[/\\]|$)/, userHome);

/** The agent's own folder on this machine. */
export function homeOf({ variables, home }: AgentStore): string {
  return resolve(variables.map(setting).find(Boolean) ?? join(userHome(), home));
}

/** The folder of an agent's sessions, or its database. */
export function storeRoot(store: AgentStore): string {
  const usual = join(homeOf(store), store.path);
  const moved = store.pathVariable && setting(store.pathVariable);
  if (!moved) return usual;
  // A database's relative name is within its usual folder.
  return store.depth === 0 ? resolve(dirname(usual), moved) : resolve(moved);
}

export const STORES: readonly AgentStore[] = FORMATS.flatMap((format) =>
  format.saved ? { ...format.saved, format } : [],
);

export const storeOf = (agent: string): AgentStore =>
  STORES.find((store) => store.agent === agent) as AgentStore;

/** The files of a folder, and of the folders in it down to `depth`. What cannot be listed is passed over. */
async function filesIn(folder: string, depth: number, pattern: RegExp): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  const found = names.map((name) => {
    if (/\.jsonl?(?:\.zst)?$/.test(name)) return pattern.test(name) ? [join(folder, name)] : [];
    return depth > 0 ? filesIn(join(folder, name), depth - 1, pattern) : [];
  });
  return (await Promise.all(found)).flat();
}

async function transcripts(store: AgentStore): Promise<StoredFile[]> {
  const { agent, depth, names = /\.jsonl$/ } = store;
  const files = (await filesIn(storeRoot(store), depth, names)).map(async (file) => {
    const status = await stat(file).catch(() => undefined);
    return status?.isFile() && status.size > 0
      ? [{ file, agent, modified: status.mtimeMs, bytes: status.size }]
      : [];
  });
  return (await Promise.all(files)).flat();
}

/** A chat does not name its folder. A file beside the folder of chats does. */
async function geminiChats(store: AgentStore): Promise<StoredFile[]> {
  const projects = Map.groupBy(await transcripts(store), ({ file }) => dirname(dirname(file)));
  const named = [...projects].map(async ([project, files]) => {
    const cwd =
      (await readFile(join(project, ".project_root"), "utf8").catch(() => "")).trim() || undefined;
    return files.map((file) => ({ ...file, cwd }));
  });
  return (await Promise.all(named)).flat();
}

async function opencodeSessions(store: AgentStore): Promise<StoredFile[]> {
  const { agent } = store;
  const root = storeRoot(store);
  if (!existsSync(root)) return [];
  const sessions = await readingStore(root, storedSessions).catch(() => []);
  return sessions.map(({ id, title, directory, modified }) => ({
    file: `${root}#${id}`,
    agent,
    modified,
    bytes: 0,
    cwd: directory,
    title,
  }));
}

export function filesOf(store: AgentStore): Promise<StoredFile[]> {
  if (store.agent === "opencode") return opencodeSessions(store);
  return store.agent === "gemini" ? geminiChats(store) : transcripts(store);
}

/** What may be sessions, newest first. No transcript is opened. */
export async function storedFiles(): Promise<StoredFile[]> {
  const files = await Promise.all(STORES.map(filesOf));
  return files.flat().sort((a, b) => b.modified - a.modified || (a.file < b.file ? 1 : -1));
}
