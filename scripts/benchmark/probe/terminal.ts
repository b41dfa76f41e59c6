import { PassThrough, Writable } from "node:stream";
import { COLUMNS, ROWS } from "../scene";

/** Writes that follow each other within this many milliseconds are parts of one frame. */
const SAME_FRAME = 1;

/** Queries that every terminal answers. Left unanswered, they keep a program's start-up timers alive. */
const ANSWERS = [
  ["\x1b[6n", "\x1b[1;1R"],
  ["\x1b]10;?", "\x1b]10;rgb:cdcd/d6d6/f4f4\x07"],
  ["\x1b]11;?", "\x1b]11;rgb:1e1e/1e1e/2e2e\x07"],
  ["\x1b[c", "\x1b[?62;22c"],
] as const;

const QUERY = new RegExp(ANSWERS.map(([query]) => RegExp.escape(query)).join("|"), "g");

export const answersTo = (output: string): string =>
  Array.from(
    output.matchAll(QUERY),
    ([asked]) => ANSWERS.find(([query]) => query === asked)?.[1],
  ).join("");

/** Streams that act as a terminal. They only keep what is written: it is read in another process, at no cost to this one. */
export class Terminal {
  readonly stdin = Object.assign(new PassThrough(), {
    isTTY: true,
    setRawMode: () => this.stdin,
    ref() {},
    unref() {},
  }) as unknown as NodeJS.ReadStream;

  readonly stdout = Object.assign(
    new Writable({
      write: (bytes: Buffer, _encoding, done) => {
        this.#receive(bytes.toString("latin1"));
        done();
      },
    }),
    { isTTY: true, columns: COLUMNS, rows: ROWS, getColorDepth: () => 24 },
  ) as unknown as NodeJS.WriteStream;

  before = "";
  #frames?: string[];
  #lastWrite = 0;

  type(keys: string): void {
    this.stdin.push(keys);
  }

  /** From here on, writes are added to the returned list, a frame an item. */
  record(): string[] {
    this.#frames = [];
    return this.#frames;
  }

  #receive(text: string): void {
    const frames = this.#frames;
    if (!frames) {
      this.before += text;
      const answers = answersTo(text);
      if (answers) setImmediate(() => this.type(answers));
      return;
    }
    const now = performance.now();
    frames.push(now - this.#lastWrite < SAME_FRAME ? frames.pop() + text : text);
    this.#lastWrite = now;
  }
}
