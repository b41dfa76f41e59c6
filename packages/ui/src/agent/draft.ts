import { lastKeystroke, lastWord } from "../input/erasing";
import { graphemes } from "../render/text/runtime";
import { Pastes } from "./pastes";

/** A text, and the cursor's index in it. */
export type Snapshot = { readonly text: string; readonly cursor: number };

/** How an edit came about. A run of `typing` is undone together, and a run of `cut`s is brought back together. */
export type EditKind = "typing" | "cut" | "other";

const MOST_UNDOS = 200;
/** How far back a character may begin, in UTF-16 units. */
const NEARBY = 256;

/** The part of `before` that an edit replaced, given that the cursor is left at the end of what it put in. */
function changeBetween(before: string, { text, cursor }: Snapshot) {
  let kept = 0;
  const mostKept = Math.min(before.length, text.length - cursor);
  while (kept < mostKept && before.at(-1 - kept) === text.at(-1 - kept)) kept += 1;
  const end = before.length - kept;
  let start = 0;
  while (start < Math.min(end, cursor) && before[start] === text[start]) start += 1;
  // Two emoji can share the first half of a surrogate pair.
  if ((before.codePointAt(start - 1) ?? 0) > 0xffff) start -= 1;
  return { start, end, inserted: text.slice(start, text.length - kept) };
}

/** The message that is being written. No edit or move splits a character, or the chip of a paste. */
export class Draft implements Snapshot {
  text = "";
  cursor = 0;
  /** What the last run of cuts erased. */
  cutText = "";
  readonly pastes = new Pastes();
  #undos: Snapshot[] = [];
  #redos: Snapshot[] = [];
  #lastEdit: EditKind = "other";

  get before(): string {
    return this.text.slice(0, this.cursor);
  }

  /** The text, with each paste in place of its chip. */
  get message(): string {
    return this.pastes.unfold(this.text);
  }

  /** Starts on another text, with nothing to undo. */
  load(text: string): void {
    this.#restore({ text, cursor: text.length });
    this.#undos = [];
    this.#redos = [];
  }

  /** A place inside a chip or a character counts as its far side. */
  moveTo(index: number): void {
    if (index === this.cursor) return;
    const [start, end] = this.#unitAround(index);
    this.cursor = index < this.cursor ? start : end;
    this.#lastEdit = "other";
  }

  moveToLineStart(): void {
    this.moveTo(this.before.lastIndexOf("\n") + 1);
  }

  moveToLineEnd(): void {
    const end = this.text.indexOf("\n", this.cursor);
    this.moveTo(end < 0 ? this.text.length : end);
  }

  /** Takes over an edit that an editor made to this text, widened to whole chips and characters. */
  adopt(edited: Snapshot, kind: EditKind): void {
    if (edited.text === this.text) return;
    const { start, end, inserted } = changeBetween(this.text, edited);
    const [, wholeEnd] = this.#unitAround(end);
    // What only adds never erases.
    const wholeStart = start === end ? wholeEnd : this.#unitAround(start)[0];
    this.replace(wholeStart, wholeEnd, inserted, kind);
  }

  eraseBack(): void {
    const start = this.cursor - lastKeystroke(this.before).length;
    this.replace(this.pastes.chipAround(this.text, start)?.[0] ?? start, this.cursor, "");
  }

  cutWord(): void {
    const wordEnd = this.before.trimEnd().length;
    const wordStart = this.cursor - lastWord(this.before).length;
    const lastChip = this.pastes.chipAround(this.text, wordEnd - 1);
    const start = lastChip?.[0] ?? this.pastes.chipAround(this.text, wordStart)?.[1] ?? wordStart;
    this.replace(start, this.cursor, "", "cut");
  }

  replace(start: number, end: number, inserted: string, kind: EditKind = "other"): void {
    if (start === end && inserted === "") return;
    if (kind === "cut") this.#keepCut(start, end);
    const isSameWord = kind === "typing" && this.#lastEdit === "typing" && inserted !== " ";
    if (!isSameWord) this.#undos = [...this.#undos.slice(1 - MOST_UNDOS), this.#snapshot()];
    this.#redos = [];
    this.text = this.text.slice(0, start) + inserted + this.text.slice(end);
    this.cursor = start + inserted.length;
    this.#lastEdit = kind;
  }

  undo(): void {
    this.#travel(this.#undos, this.#redos);
  }

  redo(): void {
    this.#travel(this.#redos, this.#undos);
  }

  #travel(from: Snapshot[], to: Snapshot[]): void {
    const snapshot = from.pop();
    if (!snapshot) return;
    to.push(this.#snapshot());
    this.#restore(snapshot);
  }

  #snapshot(): Snapshot {
    return { text: this.text, cursor: this.cursor };
  }

  #restore({ text, cursor }: Snapshot): void {
    this.text = text;
    this.cursor = cursor;
    this.#lastEdit = "other";
  }

  #keepCut(start: number, end: number): void {
    const erased = this.text.slice(start, end);
    const earlier = this.#lastEdit === "cut" ? this.cutText : "";
    this.cutText = start < this.cursor ? erased + earlier : earlier + erased;
  }

  /** The start and end of the chip or character that an index is inside. Between two, both are the index. */
  #unitAround(index: number): [number, number] {
    const chip = this.pastes.chipAround(this.text, index);
    if (chip) return chip;
    let start = Math.max(0, index - NEARBY);
    for (const character of graphemes(this.text.slice(start, index + NEARBY))) {
      if (start === index) break;
      if (start + character.length > index) return [start, start + character.length];
      start += character.length;
    }
    return [index, index];
  }
}
