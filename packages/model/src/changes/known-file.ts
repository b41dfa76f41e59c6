import type { Hunk } from "../diff/compare";
import { hunksBetween, wholeLines } from "../diff/compare";

/** `origin` is the line's place in the original. `hint` is how a read showed it, which may be stale or cut. */
type Line = { text?: string; hint?: string; origin?: number };

export const INTERVENED = "something else changed it between two edits";

/** A line number past this is taken for damage. */
const MOST_LINES = 1_000_000;

/** Makes a stretch's last line unlike any other, so that no change slides onto it. Git takes a hunk that ends in a change for the end of the file. */
const PIN = "\uffff";

/** What is known of one file: some or all of its lines as they were, and as they are now. */
export class KnownFile {
  existed = true;
  exists = true;
  /** Whether every line is known, as it is now. */
  isWhole = false;
  /** Why the edits do not lead from the original to the present. */
  gap?: string;
  /** Whether a read or an edit has shown that it is there. */
  isSeen = false;
  /** All of it, as a read showed it since the last edit. Null where that read found no file. */
  lastRead?: string | null;
  #lines: Line[] = [];
  #original: (string | undefined)[] = [];
  #isOriginalWhole = false;
  #isEdited = false;

  get text(): string {
    return this.#lines.map(({ text }) => text).join("");
  }

  /** Whether any line that is known or was read holds something. */
  get hasText(): boolean {
    return this.#lines.some(({ text, hint }) => text || hint);
  }

  /** Whether its lines end in CRLF, as far as they are known. */
  get hasReturns(): boolean {
    const text = this.lastRead ?? this.text;
    return text.includes("\r\n") && !/(?<!\r)\n/.test(text);
  }

  /** Whether these can be all its lines at present. */
  agreesWith(texts: readonly string[]): boolean {
    return this.#lines.every(({ text }, index) => text === undefined || text === texts[index]);
  }

  /** Makes the present the original. */
  rebase(): void {
    this.#lines = this.#lines.map((line, origin) => ({ ...line, origin }));
    this.#original = this.#lines.map(({ text }) => text);
    this.existed = this.exists;
    this.#isOriginalWhole = this.isWhole;
    this.#isEdited = false;
    this.gap = undefined;
  }

  lose(reason: string): void {
    this.gap ??= reason;
    this.#lines = [];
    this.isWhole = false;
    this.exists = true;
    this.#isEdited = true;
  }

  /** The line at an index, as far as it is known or was read. */
  seen(index: number): Readonly<Line> {
    return this.#lines[index] ?? {};
  }

  hint(index: number, text: string): void {
    Object.assign(this.#reach(index) ?? {}, { hint: text });
  }

  /** Takes these as the present lines from an index on. False where that contradicts what is known. */
  learn(start: number, texts: readonly string[]): boolean {
    const isPossible =
      start >= 0 &&
      (start + texts.length === 0 || this.#reach(start + texts.length - 1) !== undefined);
    if (
      !isPossible ||
      texts.some((text, offset) => (this.seen(start + offset).text ?? text) !== text)
    )
      return false;
    for (const [offset, text] of texts.entries()) {
      const line = this.#lines[start + offset] as Line;
      line.text = text;
      if (line.origin !== undefined) this.#original[line.origin] = text;
    }
    return true;
  }

  /** Takes this as the whole file at present. Null stands for no file. */
  learnWhole(text: string | null): void {
    const texts = wholeLines(text ?? "");
    const isEdited = this.#isEdited;
    if (isEdited && this.agreesWith(texts) && this.learn(0, texts)) {
      if (!this.gap && !this.#isOriginalWhole) {
        this.#original.length -= this.#lines.length - texts.length;
        this.#isOriginalWhole = true;
      }
    } else if (isEdited) this.lose(INTERVENED);
    this.#setWhole(text);
    if (!isEdited) this.rebase();
  }

  replaceWhole(text: string | null): void {
    if (!this.isWhole)
      this.gap ??= `what it held before it was ${text === null ? "deleted" : "written"} is not recorded`;
    this.#setWhole(text);
    this.#isEdited = true;
  }

  /** Replaces lines that have been learnt. */
  splice(start: number, count: number, texts: readonly string[]): void {
    this.#lines = [
      ...this.#lines.slice(0, start),
      ...texts.map((text) => ({ text })),
      ...this.#lines.slice(start + count),
    ];
    this.exists = true;
    this.#isEdited = true;
  }

  /** The hunks from the original to the present. Undefined where those cannot be known. */
  hunks(): Hunk[] | undefined {
    if (this.isWhole && this.#isOriginalWhole)
      return hunksBetween(this.#original.join(""), this.text);
    if (this.gap) return undefined;
    const hunks: Hunk[] = [];
    let from = 0;
    let to = 0;
    const stops: Line[] = [...this.#lines, { origin: this.#original.length }];
    for (const [index, { text, origin = 0 }] of stops.entries()) {
      if (text !== undefined) continue;
      const before = this.#original.slice(from, origin);
      const after = this.#lines.slice(to, index).map((line) => line.text);
      const isPinned = before.length > 0 && before.at(-1) === after.at(-1);
      const join = (texts: (string | undefined)[]): string =>
        texts.map((line, at) => (isPinned && at === texts.length - 1 ? PIN + line : line)).join("");
      for (const hunk of hunksBetween(join(before), join(after))) {
        const lines = hunk.lines.map((line) => (line[1] === PIN ? line[0] + line.slice(2) : line));
        hunks.push({
          ...hunk,
          oldStart: hunk.oldStart + from,
          newStart: hunk.newStart + to,
          lines,
        });
      }
      from = origin + 1;
      to = index + 1;
    }
    return hunks;
  }

  #setWhole(text: string | null): void {
    this.#lines = wholeLines(text ?? "").map((line) => ({ text: line }));
    this.isWhole = true;
    this.exists = text !== null;
  }

  #reach(index: number): Line | undefined {
    while (!this.isWhole && this.#lines.length <= index && index < MOST_LINES)
      this.#lines.push({ origin: this.gap ? undefined : this.#original.push(undefined) - 1 });
    return this.#lines[index];
  }
}
