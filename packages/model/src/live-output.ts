import { formatBytes, formatCount } from "./format";

/** How much of each end of a live call's output is kept, in UTF-16 code units. */
export const KEPT_OUTPUT = 512 * 1024;

/** Smaller pieces are joined. */
const PIECE = 512;
const GLIMPSE = 16 * 1024;
const LEFT_OUT = " of output left out (";

const utf8 = new TextEncoder();
const scratch = new Uint8Array(GLIMPSE);

/** A text's size in UTF-8. A flood is measured whole, so this allocates nothing. */
function countBytes(text: string): number {
  let bytes = 0;
  for (let rest = text; rest !== ""; ) {
    const { read, written } = utf8.encodeInto(rest, scratch);
    bytes += written;
    rest = rest.slice(read);
  }
  return bytes;
}

function countLineEnds(text: string): number {
  let count = 0;
  for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1)) count += 1;
  return count;
}

/** How many lines a text has, with those that were left out of a live output. A line feed at its end starts none. */
export function countLines(text: string): number {
  const count = countLineEnds(text) + (text === "" || text.endsWith("\n") ? 0 : 1);
  const note = text.length > GLIMPSE ? text.indexOf(LEFT_OUT) : -1;
  const dropped =
    note < 0 ? undefined : /\(([\d,]+) lines?\)\]\n/.exec(text.slice(note, note + 64))?.[1];
  // The note has brought two line ends of its own.
  return dropped === undefined ? count : count - 2 + Number(dropped.replaceAll(",", ""));
}

/** The output of a live call in bounded memory: its start, its end, and a line that says how much is left out. */
export class LiveOutput {
  #head = "";
  /** The end, in the pieces that it came in, so that dropping its start copies nothing. */
  #tail: string[] = [];
  #length = 0;
  /** All that has been appended. What is left out is this, less what is shown. */
  #bytes = 0;
  #lines = 0;

  constructor(private readonly kept = KEPT_OUTPUT) {}

  append(text: string): void {
    this.#bytes += countBytes(text);
    this.#lines += countLineEnds(text);
    const room = this.kept - this.#head.length;
    if (room > 0) this.#head += text.slice(0, room);
    const rest = room > 0 ? text.slice(room) : text;
    if (rest === "") return;
    if ((this.#tail.at(-1)?.length ?? PIECE) < PIECE) this.#tail.push(this.#tail.pop() + rest);
    else this.#tail.push(rest);
    this.#length += rest.length;
    if (this.#length <= 2 * this.kept) return;
    this.#length = this.kept + 1;
    this.#tail = this.#lastPieces(this.#length);
  }

  /** Where its middle is left out anyway, far less of its ends, with the same counts. */
  glimpse(): string | undefined {
    return this.#isCut ? this.#ends(GLIMPSE) : undefined;
  }

  toString(): string {
    return this.#isCut ? this.#ends(this.kept) : this.#head + this.#tail.join("");
  }

  /** A trim keeps one character more than is shown, so this stays true. */
  get #isCut(): boolean {
    return this.#length > this.kept;
  }

  /** The pieces that hold the last `length` characters, the first of them cut to fit. */
  #lastPieces(length: number): string[] {
    let first = this.#tail.length;
    let excess = -length;
    while (first > 0 && excess < 0) {
      first -= 1;
      excess += this.#tail[first]?.length ?? 0;
    }
    const pieces = this.#tail.slice(first);
    return excess > 0 ? pieces.with(0, pieces[0]?.slice(excess) ?? "") : pieces;
  }

  #ends(length: number): string {
    const head = this.#head.slice(0, length);
    const last = this.#lastPieces(length + 1).join("");
    // Starting on a whole line keeps escape sequences and surrogate pairs whole.
    const tail = last.slice(1 + Math.max(0, last.slice(0, PIECE + 1).indexOf("\n")));
    const bytes = formatBytes(this.#bytes - countBytes(head) - countBytes(tail));
    const lines = formatCount(this.#lines - countLineEnds(head) - countLineEnds(tail), "line");
    return `${head}\n[${bytes}${LEFT_OUT}${lines})]\n${tail}`;
  }
}
