import { readdir, stat } from "node:fs/promises";
import { homedir } from "node:os";
import { join, resolve } from "node:path";

export type Agent = "claude" | "codex";

export type StoredFile = {
  file: string;
  agent: Agent;
  /** Epoch milliseconds. */
  modified: number;
  bytes: number;
};

const home = (): string => process.env.HOME || homedir();

export const claudeProjects = (): string =>
  resolve(process.env.CLAUDE_CONFIG_DIR || join(home(), ".claude"), "projects");

export const codexHome = (): string => resolve(process.env.CODEX_HOME || join(home(), ".codex"));

export const codexSessions = (): string => join(codexHome(), "sessions");

/** The `.jsonl` files of a folder, and of the folders in it down to `depth`. What cannot be listed is passed over. */
async function transcriptsIn(folder: string, depth: number): Promise<string[]> {
  const names = await readdir(folder).catch(() => []);
  const found = names.map((name) => {
    if (name.endsWith(".jsonl")) return name.startsWith("agent-") ? [] : [join(folder, name)];
    return depth > 0 ? transcriptsIn(join(folder, name), depth - 1) : [];
  });
  return (await Promise.all(found)).flat();
}

async function filesOf(agent: Agent, root: string, depth: number): Promise<StoredFile[]> {
  const files = (await transcriptsIn(root, depth)).map(async (file) => {
    const status = await stat(file).catch(() => undefined);
    return status?.isFile() && status.size > 0 ? [{ file, agent, modified: status.mtimeMs, bytes: status.size }] : [];
  });
  return (await Promise.all(files)).flat();
}

/** The files that may be sessions, newest first. None is opened. */
export async function storedFiles(): Promise<StoredFile[]> {
  const files = await Promise.all([filesOf("claude", claudeProjects(), 1), filesOf("codex", codexSessions(), 3)]);
  return files.flat().sort((a, b) => b.modified - a.modified || (a.file < b.file ? 1 : -1));
}
