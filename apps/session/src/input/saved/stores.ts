import { existsSync } from "node:fs";
import { readdir, readFile, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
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
export type Store = {
  agent: string;
  format: string;
  root(): string;
  list(store: Store): Promise<StoredFile[]>;
};

const home = (): string => process.env.HOME || homedir();

export const codexHome = (): string => resolve(process.env.CODEX_HOME || join(home(), ".codex"));

/** The files of a folder, and of the folders in it down to `depth`. What cannot be listed is passed over. */
async function filesIn(folder: string, depth: number, pattern: RegExp): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  const found = names.map((name) => {
    if (/\.jsonl?$/.test(name)) return pattern.test(name) ? [join(folder, name)] : [];
    return depth > 0 ? filesIn(join(folder, name), depth - 1, pattern) : [];
  });
  return (await Promise.all(found)).flat();
}

const transcripts =
  (depth: number, pattern = /^(?!agent-).*\.jsonl$/): Store["list"] =>
  async ({ agent, root }) => {
    const files = (await filesIn(root(), depth, pattern)).map(async (file) => {
      const status = await stat(file).catch(() => undefined);
      return status?.isFile() && status.size > 0 ? [{ file, agent, modified: status.mtimeMs, bytes: status.size }] : [];
    });
    return (await Promise.all(files)).flat();
  };

/** A chat does not name its folder. A file beside the folder of chats does. */
async function geminiChats(store: Store): Promise<StoredFile[]> {
  const projects = Map.groupBy(await transcripts(2, /^session-/)(store), ({ file }) => dirname(dirname(file)));
  const named = [...projects].map(async ([project, files]) => {
    const cwd = (await readFile(join(project, ".project_root"), "utf8").catch(() => "")).trim() || undefined;
    return files.map((file) => ({ ...file, cwd }));
  });
  return (await Promise.all(named)).flat();
}

async function opencodeSessions({ agent, root }: Store): Promise<StoredFile[]> {
  if (!existsSync(root())) return [];
  const sessions = await readingStore(root(), storedSessions).catch(() => []);
  return sessions.map(({ id, title, directory, modified }) => ({
    file: `${root()}#${id}`,
    agent,
    modified,
    bytes: 0,
    cwd: directory,
    title,
  }));
}

export const STORES: readonly Store[] = [
  {
    agent: "claude",
    format: "claude-session",
    root: () => resolve(process.env.CLAUDE_CONFIG_DIR || join(home(), ".claude"), "projects"),
    list: transcripts(1),
  },
  { agent: "codex", format: "codex-rollout", root: () => join(codexHome(), "sessions"), list: transcripts(3) },
  {
    agent: "gemini",
    format: "gemini-chat",
    root: () => resolve(process.env.GEMINI_CLI_HOME || home(), ".gemini/tmp"),
    list: geminiChats,
  },
  {
    agent: "opencode",
    format: "opencode-export",
    root: () => resolve(process.env.XDG_DATA_HOME || join(home(), ".local/share"), "opencode/opencode.db"),
    list: opencodeSessions,
  },
];

/** What may be sessions, newest first. No transcript is opened. */
export async function storedFiles(): Promise<StoredFile[]> {
  const files = await Promise.all(STORES.map((store) => store.list(store)));
  return files.flat().sort((a, b) => b.modified - a.modified || (a.file < b.file ? 1 : -1));
}
