import { formatBytes, formatCount } from "./format";

/** How much of each end of a live call's output is kept, in UTF-16 code units. */
export const KEPT_OUTPUT = 512 * 1024;

/** Smaller pieces are joined, and the tail may be this much too long between trims. */
const PIECE = 512;
const SLACK = 64 * 1024;
const GLIMPSE = 16 * 1024;
const LEFT_OUT = " of output left out (";

const utf8 = new TextEncoder();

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
  #droppedBytes = 0;
  #droppedLines = 0;

  constructor(private readonly kept = KEPT_OUTPUT) {}

  append(text: string): void {
    const room = this.kept - this.#head.length;
    if (room > 0) this.#head += text.slice(0, room);
    const rest = room > 0 ? text.slice(room) : text;
    if (rest === "") return;
    if ((this.#tail.at(-1)?.length ?? PIECE) < PIECE) this.#tail.push(this.#tail.pop() + rest);
    else this.#tail.push(rest);
    this.#length += rest.length;
    if (this.#length > this.kept + SLACK) this.#trim();
  }

  #trim(): void {
    let count = 0;
    for (
      let piece = this.#tail[0];
      piece && this.#length - piece.length >= this.kept;
      piece = this.#tail[++count]
    )
      this.#drop(piece);
    this.#tail.splice(0, count);
    let cut = this.#length - this.kept;
    if (cut <= 0) return;
    const first = this.#tail.splice(0, 2).join("");
    // Starting on a whole line keeps escape sequences and surrogate pairs whole.
    cut += Math.max(0, first.slice(cut - 1, cut + PIECE).indexOf("\n"));
    this.#drop(first.slice(0, cut));
    this.#tail.unshift(first.slice(cut));
  }

  #drop(text: string): void {
    this.#length -= text.length;
    this.#droppedBytes += utf8.encode(text).length;
    this.#droppedLines += countLineEnds(text);
  }

  /** Where its middle is left out anyway, far less of its ends, with the same counts. */
  glimpse(): string | undefined {
    if (this.#droppedBytes === 0) return undefined;
    const less = new LiveOutput(GLIMPSE);
    less.#head = this.#head.slice(0, GLIMPSE);
    less.#drop(this.#head.slice(GLIMPSE));
    less.#droppedBytes += this.#droppedBytes;
    less.#droppedLines += this.#droppedLines;
    less.#tail = [...this.#tail];
    less.#length = this.#length;
    return less.toString();
  }

  toString(): string {
    this.#trim();
    const note = `\n[${formatBytes(this.#droppedBytes)}${LEFT_OUT}${formatCount(this.#droppedLines, "line")})]\n`;
    return [this.#head, this.#droppedBytes === 0 ? "" : note, ...this.#tail].join("");
  }
}
