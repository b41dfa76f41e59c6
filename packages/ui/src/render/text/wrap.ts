import { type Row, rowText, sliceRow } from "./row";
import { takeStart } from "./width";

function* rowRanges(text: string, width: number, atWords: boolean, most: number): Generator<[number, number]> {
  for (let start = 0, rows = 0; start < text.length && rows < most; rows++) {
    // A character wider than the row still has to go somewhere.
    const fitting = takeStart(text, width, start) || String.fromCodePoint(text.codePointAt(start) ?? 32);
    const end = start + fitting.length;
    const space = !atWords || end >= text.length ? -1 : text[end] === " " ? fitting.length : fitting.lastIndexOf(" ");
    const breaksAtSpace = space > 0 && fitting.slice(0, space).trim() !== "";
    yield [start, breaksAtSpace ? start + space : end];
    start = breaksAtSpace ? start + space + 1 : end;
  }
}

export type WrapOptions = {
  /** Break between words where that is possible. Default: at the edge. */
  words?: boolean;
  /** Stop after this many rows. */
  most?: number;
};

/** A line as rows of at most `width` cells. An empty line is one empty row. */
export function wrapRow(line: Row, width: number, options: WrapOptions = {}): Row[] {
  const text = rowText(line);
  if (text.length * 2 <= width) return [line];
  const room = Math.max(1, width);
  if (takeStart(text, room).length === text.length) return [line];
  return sliceRow(line, rowRanges(text, room, options.words ?? false, options.most ?? Number.POSITIVE_INFINITY));
}

export const wrapWords = (line: Row, width: number): Row[] => wrapRow(line, width, { words: true });

/** Rows with `first` before the first of them and `rest` before the others. */
export const hang = (rows: readonly Row[], first: Row, rest: Row): Row[] =>
  rows.map((row, index) => [...(index === 0 ? first : rest), ...row]);
