import { realpath } from "node:fs/promises";
import { basename, dirname, resolve } from "node:path";
import { pathWithin } from "#model/internal";
import { Failure } from "#system";
import { oneLine } from "#text";
import { codexTitles, describe, type SavedSession } from "./describe";
import { STORES, type StoredFile, storedFiles, storeRoot } from "./stores";

export type { SavedSession };

const READ_TOGETHER = 8;

/** The folders that are searched, for a message. */
export const searchedFolders = (): string => oneLine(STORES.map(storeRoot).join(", "));

async function* sessionsOf(files: StoredFile[]): AsyncGenerator<SavedSession> {
  const titles = await codexTitles();
  for (let at = 0; at < files.length; at += READ_TOGETHER) {
    const sessions = await Promise.all(
      files.slice(at, at + READ_TOGETHER).map((file) => describe(file, titles)),
    );
    yield* sessions.filter((session) => session !== undefined);
  }
}

/** The saved sessions of every agent, newest first. Files are read only as the list is. */
export async function* listSessions(): AsyncGenerator<SavedSession> {
  yield* sessionsOf(await storedFiles());
}

/** The newest saved session that was started in a folder. */
export async function lastSession(cwd: string): Promise<SavedSession> {
  const folder = resolve(cwd);
  const session = await lastSessionIn([folder, await realpath(folder).catch(() => folder)]);
  if (session) return session;
  throw new Failure(`No saved session for ${oneLine(folder)}. Looked in ${searchedFolders()}.`);
}

/** The same, for the whole paths that a folder goes by. */
export async function lastSessionIn(
  spellings: readonly string[],
): Promise<SavedSession | undefined> {
  // On Windows, Gemini CLI saves the folder in lower case.
  const isHere = (cwd: string): boolean =>
    spellings.some((folder) => pathWithin(`${cwd}/`, folder) === "");
  const projects = spellings.map((path) => path.replace(/[^a-zA-Z0-9]/g, "-"));
  // Older versions of Gemini CLI name a project by a hash of its folder.
  const hashes = spellings.map((path) => Bun.SHA256.hash(path, "hex"));
  const isInProject = ({ file }: StoredFile): boolean =>
    projects.includes(basename(dirname(file))) || hashes.includes(basename(dirname(dirname(file))));
  const all = (await storedFiles()).filter(({ cwd }) => cwd === undefined || isHere(cwd));
  // Claude Code names a project after its folder, which spares reading the others. It shortens very long names.
  const isNamed = all.some((file) => file.agent === "claude" && isInProject(file));
  const files = isNamed ? all.filter((file) => file.agent !== "claude" || isInProject(file)) : all;
  for await (const session of sessionsOf(files)) {
    if (session.cwd === undefined ? isInProject(session) : isHere(session.cwd)) return session;
  }
  return undefined;
}
