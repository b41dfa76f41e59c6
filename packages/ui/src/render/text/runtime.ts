// The one file of the plain layers that may name Bun. Its native text functions are far quicker, and Node has none.
import { eastAsianWidth } from "get-east-asian-width";

type Native = {
  stringWidth(text: string): number;
  sliceAnsi(text: string, start: number, end?: number): string;
};

const native = (globalThis as { Bun?: Native }).Bun;

const isPlain = (text: string): boolean => /^[ -~]*$/.test(text);

let segmenter: Intl.Segmenter | undefined;

export function graphemes(text: string): string[] {
  if (isPlain(text)) return [...text];
  segmenter ??= new Intl.Segmenter();
  return Array.from(segmenter.segment(text), ({ segment }) => segment);
}

function graphemeWidth(grapheme: string): number {
  const base = /[^\p{M}\p{Cc}\p{Cf}\p{Default_Ignorable_Code_Point}]/u.exec(grapheme)?.[0];
  if (base === undefined) return 0;
  return /^\p{Emoji}\ufe0f|^\p{Emoji_Presentation}/u.test(grapheme)
    ? 2
    : eastAsianWidth(base.codePointAt(0) ?? 0);
}

/** The cells that a text takes, with each grapheme as one character. */
export const measureText: (text: string) => number =
  native?.stringWidth ??
  ((text) =>
    isPlain(text)
      ? text.length
      : graphemes(text).reduce((sum, grapheme) => sum + graphemeWidth(grapheme), 0));

/** About the first `cells` of a text or, where that is negative, the last. No grapheme is split. */
export function sliceCells(text: string, cells: number): string {
  if (native) return cells < 0 ? native.sliceAnsi(text, cells) : native.sliceAnsi(text, 0, cells);
  let room = Math.abs(cells);
  const fits = (grapheme: string): boolean => {
    room -= graphemeWidth(grapheme);
    return room >= 0;
  };
  return (
    cells < 0 ? graphemes(text).reverse().filter(fits).reverse() : graphemes(text).filter(fits)
  ).join("");
}
