import { formatBytes, formatCount } from "./format";

/** How much of each end of a live call's output is kept, in UTF-16 code units. */
export const KEPT_OUTPUT = 512 * 1024;

const LEFT_OUT = " of output left out (";

function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) count += 1;
  return count;
}

/** How many lines a text has, with those that were left out of a live output. A line feed at its end starts none. */
export function countLines(text: string): number {
  const count = countLineEnds(text) + (text === "" || text.endsWith("\n") ? 0 : 1);
  const note = text.length > KEPT_OUTPUT / 8 ? text.indexOf(LEFT_OUT) : -1;
  const dropped = note < 0 ? undefined : /\(([\d,]+) lines?\)\]\n/.exec(text.slice(note, note + 64))?.[1];
  // The note has brought two line ends of its own.
  return dropped === undefined ? count : count - 2 + Number(dropped.replaceAll(",", ""));
}

/** The output of a live call in bounded memory: its start, its end, and a line that says how much is left out. */
export class LiveOutput {
  #head = "";
  #tail = "";
  #droppedBytes = 0;
  #droppedLines = 0;

  constructor(private readonly kept = KEPT_OUTPUT) {}

  append(text: string): void {
    const room = this.kept - this.#head.length;
    if (room > 0) this.#head += text.slice(0, room);
    this.#tail += room > 0 ? text.slice(room) : text;
    // Trimming copies the tail, so it waits until that is worth it.
    if (this.#tail.length > 2 * this.kept) this.#trim();
  }

  #trim(): void {
    let cut = this.#tail.length - this.kept;
    if (cut <= 0) return;
    // Starting on a whole line keeps escape sequences and surrogate pairs whole.
    cut += Math.max(0, this.#tail.slice(cut - 1, cut + 1024).indexOf("\n"));
    const dropped = this.#tail.slice(0, cut);
    this.#droppedBytes += Buffer.byteLength(dropped);
    this.#droppedLines += countLineEnds(dropped);
    this.#tail = this.#tail.slice(cut);
  }

  toString(): string {
    this.#trim();
    if (this.#droppedBytes === 0) return this.#head + this.#tail;
    const note = `[${formatBytes(this.#droppedBytes)}${LEFT_OUT}${formatCount(this.#droppedLines, "line")})]`;
    return `${this.#head}\n${note}\n${this.#tail}`;
  }
}
