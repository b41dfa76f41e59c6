const BRACE = 0x7b;
const SNIFFED_BYTES = 64 * 1024;

export function joinBytes(first: Uint8Array, second: Uint8Array): Uint8Array {
  const joined = new Uint8Array(first.length + second.length);
  joined.set(first);
  joined.set(second, first.length);
  return joined;
}

/** With no byte order mark, the first brace tells: no record comes before it, so waiting for it delays nothing. */
function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const brace = bytes.subarray(0, SNIFFED_BYTES).indexOf(BRACE);
  if (brace < 0) return bytes.length < SNIFFED_BYTES ? undefined : "utf-8";
  if (brace % 2 === 1) return bytes[brace - 1] === 0 ? "utf-16be" : "utf-8";
  if (brace + 1 === bytes.length) return undefined;
  return bytes[brace + 1] === 0 ? "utf-16le" : "utf-8";
}

/** Bytes to text, in UTF-8 or UTF-16 of either byte order. A character may be split across chunks. */
export class Decoder {
  #decoder?: TextDecoder;
  #held: Uint8Array = new Uint8Array();

  push(chunk: Uint8Array): string {
    if (this.#decoder) return this.#decoder.decode(chunk, { stream: true });
    this.#held = joinBytes(this.#held, chunk);
    const encoding = encodingOf(this.#held);
    if (!encoding) return "";
    const held = this.#held;
    this.#held = new Uint8Array();
    // Bun's types list fewer encodings than its decoder has.
    this.#decoder = new TextDecoder(encoding as "utf-8");
    return this.push(held);
  }

  finish(): string {
    return this.#decoder ? this.#decoder.decode() : new TextDecoder().decode(this.#held);
  }
}
