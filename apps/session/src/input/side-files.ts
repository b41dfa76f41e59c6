import { open, readdir, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import type { Fields } from "#model";
import type { Found } from "#sources/internal";
import { RecordReader } from "#sources/internal";
import { errorCode, systemCause } from "#system";
import { isFields } from "#text";
import { fileChunks } from "./chunks";

/** Ids come from the transcript and become part of a path. */
const AGENT_ID = /^[\w-]{1,200}$/;
/** Claude Code's own compaction and prompt suggestions are stored like subagents, but no call starts them. */
const SUBAGENT_FILE = /^agent-(?!acompact-|aprompt_suggestion-)([\w-]+)\.jsonl$/;

type SideFile = {
  path: string;
  reader: RecordReader;
  offset: number;
  isBusy?: boolean;
  isDone?: boolean;
};

/** The subagent that a record of a saved Claude Code session gives the result of. */
export function namedAgent(record: Fields): string | undefined {
  const id = isFields(record.toolUseResult) ? record.toolUseResult.agentId : undefined;
  return typeof id === "string" && AGENT_ID.test(id) ? id : undefined;
}

const sizeOf = async (path: string): Promise<number | undefined> => {
  const status = await stat(path).catch(() => undefined);
  return status?.isFile() ? status.size : undefined;
};

/** The subagent files beside a saved Claude Code session. Each record is given once. */
export class SideFiles {
  readonly #session: string;
  readonly #folder: string;
  readonly #isFollowing: boolean;
  readonly #files = new Map<string, SideFile>();

  constructor(session: string, isFollowing: boolean) {
    this.#session = session;
    this.#folder = join(
      dirname(session),
      basename(session).replace(/\.jsonl(\.gz)?$/i, ""),
      "subagents",
    );
    this.#isFollowing = isFollowing;
  }

  /** What is new in one subagent's file. */
  async *read(id: string): AsyncGenerator<Found[]> {
    const file = this.#files.get(id) ?? (await this.#locate(id));
    if (!file || file.isBusy || file.isDone || ((await sizeOf(file.path)) ?? 0) <= file.offset)
      return;
    const name = basename(file.path);
    // A subagent's results name its own subagents, and damaged files could name each other.
    file.isBusy = true;
    try {
      for await (const batch of this.#readOn(file)) {
        yield batch.map((found) =>
          "cause" in found ? { ...found, cause: `${found.cause} (in ${name})` } : found,
        );
      }
    } catch (error) {
      if (!errorCode(error)) throw error;
      file.isDone = true;
      yield [{ line: 1, cause: `cannot read ${name}: ${systemCause(error)}` }];
    } finally {
      file.isBusy = false;
    }
  }

  /** What is new in every subagent's file, whether or not a result has named it. */
  async *readAll(): AsyncGenerator<Found[]> {
    const names = await readdir(this.#folder).catch(() => []);
    const listed = names.sort().flatMap((name) => SUBAGENT_FILE.exec(name)?.[1] ?? []);
    for (const id of new Set([...this.#files.keys(), ...listed])) yield* this.read(id);
  }

  async #locate(id: string): Promise<SideFile | undefined> {
    const name = `agent-${id}.jsonl`;
    if (name === basename(this.#session)) return undefined;
    for (const path of [join(this.#folder, name), join(dirname(this.#session), name)]) {
      if ((await sizeOf(path)) === undefined) continue;
      const file = { path, reader: new RecordReader(), offset: 0 };
      this.#files.set(id, file);
      return file;
    }
    return undefined;
  }

  async *#readOn(file: SideFile): AsyncGenerator<Found[]> {
    const handle = await open(file.path);
    try {
      for await (const chunk of fileChunks(handle, file.offset)) {
        file.offset += chunk.length;
        yield* file.reader.push(chunk);
      }
    } finally {
      await handle.close();
    }
    file.isDone = !this.#isFollowing;
    if (file.isDone) yield* file.reader.finish();
    else yield file.reader.settle();
  }
}
