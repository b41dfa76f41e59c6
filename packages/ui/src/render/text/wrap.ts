import { margin, type Row, rowText, sliceRow } from "./row";
import { textLines } from "./terminal-text";
import { takeStart } from "./width";

function* rowRanges(
  text: string,
  width: number,
  atWords: boolean,
  most: number,
): Generator<[number, number]> {
  for (let start = 0, rows = 0; start < text.length && rows < most; rows++) {
    // A character wider than the row still has to go somewhere.
    const fitting =
      takeStart(text, width, start) || String.fromCodePoint(text.codePointAt(start) ?? 32);
    const end = start + fitting.length;
    let space = -1;
    if (atWords && end < text.length)
      space = text[end] === " " ? fitting.length : fitting.lastIndexOf(" ");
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
  const ranges = [
    ...rowRanges(text, room, options.words ?? false, options.most ?? Number.POSITIVE_INFINITY),
  ];
  return sliceRow(line, ranges).map((row, index) => {
    const next = ranges[index + 1];
    return next ? [...row, { text: "", wrapped: text.slice(ranges[index]?.[1], next[0]) }] : row;
  });
}

export const wrapWords = (line: Row, width: number): Row[] => wrapRow(line, width, { words: true });

/** Rows with `first` before the first of them and `rest` before the others. */
export const hang = (rows: readonly Row[], first: Row, rest: Row): Row[] =>
  rows.map((row, index) => [...(index === 0 ? first : rest), ...row]);

/** The same, for what is no part of the text, and so is not copied with it. */
export const hangInMargin = (rows: readonly Row[], first: Row, rest: Row): Row[] =>
  hang(rows, margin(first), margin(rest));

/** A row for a place beside others, where the row below does not go on from it. */
export const unwrapped = (row: Row = []): Row => row.filter((span) => span.wrapped === undefined);

/** A text that is no Markdown, as rows. */
export const proseRows = (text: string, width: number): Row[] =>
  textLines(text.trim()).flatMap((line) => wrapWords([{ text: line }], width));
