import type { Stats } from "node:fs";
import { type FileHandle, stat } from "node:fs/promises";
import { fileChunks } from "./chunks";

const MARK_BYTES = 1024;

/** An open file that may grow. It remembers both ends of what it has given, to tell growth from a rewrite. */
export class FollowedFile {
  offset = 0;
  readonly #path: string;
  readonly #handle: FileHandle;
  readonly #opened: Stats;
  #head: Buffer = Buffer.alloc(0);
  #tail: Buffer = Buffer.alloc(0);
  #modified?: number;

  constructor(path: string, handle: FileHandle, opened: Stats) {
    this.#path = path;
    this.#handle = handle;
    this.#opened = opened;
  }

  /** The bytes that have been added since the last call. */
  async *readOn(): AsyncGenerator<Uint8Array> {
    const before = await this.#handle.stat();
    if (before.size <= this.offset) return;
    for await (const chunk of fileChunks(this.#handle, this.offset)) {
      if (this.offset === 0) this.#head = Buffer.from(chunk.subarray(0, MARK_BYTES));
      this.#tail = Buffer.concat([this.#tail, chunk.subarray(-MARK_BYTES)]).subarray(-MARK_BYTES);
      this.offset += chunk.length;
      yield chunk;
    }
    this.#modified =
      before.size === this.offset ? before.mtimeMs : (await this.#handle.stat()).mtimeMs;
  }

  /** Whether the file no longer starts with what was read. A snapshot is written whole, so any change to it counts. */
  async isRewritten(isSnapshot: boolean): Promise<boolean> {
    const now = await stat(this.#path).catch(() => undefined);
    // A file that is being replaced can be missing for a moment.
    if (!now?.isFile()) return false;
    if (now.ino !== this.#opened.ino || now.dev !== this.#opened.dev || now.size < this.offset)
      return true;
    if (now.size === this.offset && now.mtimeMs === this.#modified) return false;
    if (isSnapshot) return true;
    return (
      !(await this.#holds(this.#head, 0)) ||
      !(await this.#holds(this.#tail, this.offset - this.#tail.length))
    );
  }

  async #holds(mark: Buffer, position: number): Promise<boolean> {
    const { buffer, bytesRead } = await this.#handle.read(
      Buffer.alloc(mark.length),
      0,
      mark.length,
      position,
    );
    return bytesRead === mark.length && buffer.equals(mark);
  }
}
