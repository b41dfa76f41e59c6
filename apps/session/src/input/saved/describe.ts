import { type FileHandle, open } from "node:fs/promises";
import { join } from "node:path";
import type { Fields } from "#model";
import { RecordReader } from "#sources/internal";
import { errorCode } from "#system";
import { asFields, asString, oneLine, parseJson } from "#text";
import { fileChunks } from "../chunks";
import { readingStore, storeAddress, storedBytes } from "./opencode-store";
import type { StoredFile } from "./stores";
import { homeOf, storeOf } from "./stores";

/** Room for a first prompt that holds pasted images. */
const HEAD_BYTES = 8 * 1024 * 1024;
/** Claude Code writes its titles again near the end of the file, for its own list. */
const TAIL_BYTES = 64 * 1024;
const TITLE_LENGTH = 200;
/** Such as `/clear` or `/model opus`, which say nothing of what the session is about. */
const SETTING_COMMAND = /^\/[\w:-]+(?: [\w.-]+)?$/;

export type SavedSession = StoredFile & {
  /** One clean line: the agent's own title, or else the first prompt. */
  title: string;
  cwd?: string;
};

type Head = {
  id?: string;
  cwd?: string;
  title?: string;
  prompt?: string;
  command?: string;
  isSession?: boolean;
};

export const asTitle = (text: string | undefined): string | undefined =>
  oneLine(text?.trimStart().slice(0, 10 * TITLE_LENGTH) ?? "")
    .slice(0, TITLE_LENGTH)
    .toWellFormed() || undefined;

/** A file's records from its top, up to `most` characters of them. */
export async function* recordsOf(
  handle: FileHandle,
  most = Number.POSITIVE_INFINITY,
): AsyncGenerator<Fields> {
  const reader = new RecordReader();
  for await (const chunk of fileChunks(handle)) {
    for await (const batch of reader.push(chunk))
      for (const found of batch) if ("record" in found) yield found.record;
    if (reader.length > most) return;
  }
  for (const found of reader.settle()) if ("record" in found) yield found.record;
}

/** Reads up to the first prompt. The adapter knows which text the user typed. A subagent's file gives undefined. */
async function readHead(handle: FileHandle, { agent }: StoredFile): Promise<Head | undefined> {
  const { format } = storeOf(agent);
  const adapter = format.create();
  const head: Head = {};
  for await (const record of recordsOf(handle, HEAD_BYTES)) {
    if (!head.isSession && format.recognises(record)) {
      const payload = asFields(record.payload);
      if (record.isSidechain === true || asFields(payload.source).subagent !== undefined)
        return undefined;
      head.isSession = true;
      head.id = asString(payload.id);
    }
    for (const event of adapter.push(record)) {
      if (event.type === "session") {
        head.cwd ??= event.cwd;
        head.title = asTitle(event.title) ?? head.title;
      } else if (event.type === "text" && event.role === "user") {
        const text = asTitle(event.text);
        if (text && SETTING_COMMAND.test(text)) head.command = text;
        else head.prompt ??= text;
      } else if (event.type === "tool") {
        return head;
      }
    }
    if (head.prompt) return head;
  }
  return head.isSession ? head : undefined;
}

/** The last `most` bytes of a file of this size, as text. */
export async function endOf(handle: FileHandle, size: number, most: number): Promise<string> {
  const start = Math.max(0, size - most);
  const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(most), 0, most, start);
  return buffer.toString("utf8", 0, bytesRead);
}

/** The last title that the user gave, or else the last that Claude Code wrote. */
async function claudeTitle(handle: FileHandle, { bytes }: StoredFile): Promise<string | undefined> {
  const lines = (await endOf(handle, bytes, TAIL_BYTES)).split("\n");
  const records = lines
    .filter((line) => line.includes('-title"'))
    .map((line) => asFields(parseJson(line)));
  const last = (type: string, field: string): string | undefined =>
    asTitle(asString(records.findLast((record) => record.type === type)?.[field]));
  return last("custom-title", "customTitle") ?? last("ai-title", "aiTitle");
}

/** Codex keeps the names of its sessions apart from them, by id. A later line replaces an earlier one. */
export async function codexTitles(): Promise<Map<unknown, string | undefined>> {
  const index = Bun.file(join(homeOf(storeOf("codex")), "session_index.jsonl"));
  const records = (await index.text().catch(() => ""))
    .split("\n")
    .map((line) => asFields(parseJson(line)));
  return new Map(records.map(({ id, thread_name: name }) => [id ?? null, asTitle(asString(name))]));
}

/** A file as a list shows it, from its two ends. Undefined where it is no session of the user's, or cannot be read. */
export async function describe(
  stored: StoredFile,
  titles: ReadonlyMap<unknown, string | undefined>,
): Promise<SavedSession | undefined> {
  const address = stored.agent === "opencode" ? storeAddress(stored.file) : undefined;
  if (address) {
    const bytes = await readingStore(address.file, (database) =>
      storedBytes(database, address.id ?? ""),
    ).catch(() => 0);
    return { ...stored, bytes, title: asTitle(stored.title) ?? "(no prompt)" };
  }
  let handle: FileHandle | undefined;
  try {
    handle = await open(stored.file);
    const head = await readHead(handle, stored);
    if (!head) return undefined;
    const own = stored.agent === "claude" ? await claudeTitle(handle, stored) : titles.get(head.id);
    return {
      ...stored,
      title: own ?? head.title ?? head.prompt ?? head.command ?? "(no prompt)",
      cwd: head.cwd ?? stored.cwd,
    };
  } catch (error) {
    if (errorCode(error)) return undefined;
    throw error;
  } finally {
    await handle?.close();
  }
}
