import type { Transform } from "node:stream";
import { joinBytes } from "./decoder";
import { UnreadableInput } from "./translator";

/** `step` is how many packed bytes are taken at once, which bounds what they can put in memory. */
const PACKINGS = [
  { name: "gzip", mark: [0x1f, 0x8b], create: "createGunzip", step: 16 * 1024 },
  { name: "zstd", mark: [0x28, 0xb5], create: "createZstdDecompress", step: 1024 },
] as const;

type Packing = (typeof PACKINGS)[number];

/** Passes bytes through, and unpacks them where they are gzip or zstd. Damaged data gives all that came before the damage. */
export class Unpacker {
  /** Why unpacking stopped early. */
  damage?: string;
  #isPlain = false;
  #head: Uint8Array = new Uint8Array();
  #stream?: Transform;
  #stepSize = 0;
  #unpacked: Uint8Array[] = [];
  #wake?: () => void;

  async *push(chunk: Uint8Array): AsyncGenerator<Uint8Array> {
    let bytes = chunk;
    if (!this.#isPlain && !this.#stream) {
      bytes = this.#head.length > 0 ? joinBytes(this.#head, chunk) : chunk;
      this.#head = Uint8Array.from(bytes.length < 2 ? bytes : []);
      if (bytes.length < 2) return;
      const packing = PACKINGS.find(({ mark }) => bytes[0] === mark[0] && bytes[1] === mark[1]);
      if (packing) await this.#start(packing);
      else this.#isPlain = true;
    }
    const stream = this.#stream;
    if (!stream) return yield bytes;
    const size = this.#stepSize;
    for (let at = 0; at < bytes.length && stream.writable && !stream.destroyed; at += size) {
      await this.#step((done) => stream.write(bytes.subarray(at, at + size), done));
      yield* this.#unpacked.splice(0);
    }
  }

  async *finish(): AsyncGenerator<Uint8Array> {
    const stream = this.#stream;
    if (!stream) return yield this.#head;
    if (!stream.destroyed && !stream.readableEnded) await this.#step(() => stream.end());
    yield* this.#unpacked.splice(0);
  }

  #step(start: (done: () => void) => void): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = resolve;
      start(() => resolve());
    });
  }

  /** zlib, as `DecompressionStream` drops the output that it still holds when it meets damage. */
  async #start({ name, create, step }: Packing): Promise<void> {
    const zlib = await import("node:zlib");
    if (!zlib[create]) throw new UnreadableInput(`is ${name} data, which needs Bun or Node 22.15`);
    this.#stepSize = step;
    this.#stream = zlib[create]({ chunkSize: 256 * 1024 })
      .on("data", (bytes: Uint8Array) => this.#unpacked.push(bytes))
      .on("end", () => this.#wake?.())
      .on("error", (error: NodeJS.ErrnoException) => {
        this.damage = `the ${name} data is ${error.code === "Z_BUF_ERROR" ? "cut short" : "damaged"}`;
        this.#wake?.();
      });
  }
}
