import type { Gunzip } from "node:zlib";
import { joinBytes } from "./decoder";

/** Deflate expands at most about a thousandfold, so this bounds what one step can put in memory. */
const PACKED_STEP = 16 * 1024;

/** Passes bytes through, and unpacks them where they are gzip. Damaged gzip gives all that came before the damage. */
export class Unpacker {
  /** Why unpacking stopped early. */
  damage?: string;
  #isPlain = false;
  #head: Uint8Array = new Uint8Array();
  #gunzip?: Gunzip;
  #unpacked: Uint8Array[] = [];
  #wake?: () => void;

  async *push(chunk: Uint8Array): AsyncGenerator<Uint8Array> {
    let bytes = chunk;
    if (!this.#isPlain && !this.#gunzip) {
      bytes = this.#head.length > 0 ? joinBytes(this.#head, chunk) : chunk;
      this.#head = Uint8Array.from(bytes.length < 2 ? bytes : []);
      if (bytes.length < 2) return;
      if (bytes[0] === 0x1f && bytes[1] === 0x8b) await this.#startGunzip();
      else this.#isPlain = true;
    }
    const gunzip = this.#gunzip;
    if (!gunzip) return yield bytes;
    for (let at = 0; at < bytes.length && gunzip.writable && !gunzip.destroyed; at += PACKED_STEP) {
      await this.#step((done) => gunzip.write(bytes.subarray(at, at + PACKED_STEP), done));
      yield* this.#unpacked.splice(0);
    }
  }

  async *finish(): AsyncGenerator<Uint8Array> {
    const gunzip = this.#gunzip;
    if (!gunzip) return yield this.#head;
    if (!gunzip.destroyed && !gunzip.readableEnded) await this.#step(() => gunzip.end());
    yield* this.#unpacked.splice(0);
  }

  #step(start: (done: () => void) => void): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
      start(() => resolve());
    });
  }

  /** zlib, as `DecompressionStream` drops the output that it still holds when it meets damage. */
  async #startGunzip(): Promise<void> {
    const { createGunzip } = await import("node:zlib");
    this.#gunzip = createGunzip({ chunkSize: 256 * 1024 })
      .on("data", (bytes: Uint8Array) => this.#unpacked.push(bytes))
      .on("end", () => this.#wake?.())
      .on("error", (error: NodeJS.ErrnoException) => {
        this.damage = `the gzip data is ${error.code === "Z_BUF_ERROR" ? "cut short" : "damaged"}`;
        this.#wake?.();
      });
  }
}
