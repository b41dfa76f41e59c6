import { formatBytes } from "./format";

/** How much of each end of a live call's output is kept, in UTF-16 code units. */
export const KEPT_OUTPUT = 512 * 1024;

/** The output of a live call in bounded memory: its start, its end, and a line that says how much is left out. */
export class LiveOutput {
  #head = "";
  #tail = "";
  #droppedBytes = 0;

  append(text: string): void {
    const room = KEPT_OUTPUT - this.#head.length;
    if (room > 0) this.#head += text.slice(0, room);
    this.#tail += room > 0 ? text.slice(room) : text;
    // Trimming copies the tail, so it waits until that is worth it.
    if (this.#tail.length > 2 * KEPT_OUTPUT) this.#trim();
  }

  #trim(): void {
    let cut = this.#tail.length - KEPT_OUTPUT;
    if (cut <= 0) return;
    // Starting on a whole line keeps escape sequences and surrogate pairs whole.
    cut += Math.max(0, this.#tail.slice(cut - 1, cut + 1024).indexOf("\n"));
    this.#droppedBytes += Buffer.byteLength(this.#tail.slice(0, cut));
    this.#tail = this.#tail.slice(cut);
  }

  toString(): string {
    this.#trim();
    if (this.#droppedBytes === 0) return this.#head + this.#tail;
    return `${this.#head}\n[${formatBytes(this.#droppedBytes)} of output left out]\n${this.#tail}`;
  }
}
