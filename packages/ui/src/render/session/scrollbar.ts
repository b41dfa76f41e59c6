import type { Entry } from "#model";
import type { Row, Span } from "../text/row";
import type { Glyphs } from "../theme/glyphs";

/** Entries by the letter of their mark: prompts, failures and matches. Where marks share a cell, the last wins. */
export type ScrollMarks = Record<"p" | "f" | "m", Iterable<Entry>>;

/**
 * A scrollbar as a letter for each cell: `t` for the track, or a mark's. The part that is in view is in capitals. Most
 * frames give the same text, and then nothing has to be drawn.
 */
export function scrollbarCells(
  [from, to]: readonly [number, number],
  marks: ScrollMarks,
  entries: number,
  height: number,
): string {
  const cellAt = (fraction: number): number => Math.min(height - 1, Math.floor(fraction * height));
  const cells = new Array<string>(height).fill("t");
  for (const [letter, marked] of Object.entries(marks))
    for (const { index } of marked) cells[cellAt(index / entries)] = letter;
  const text = cells.join("");
  const top = cellAt(from);
  const end = Math.max(top + 1, Math.ceil(to * height));
  return text.slice(0, top) + text.slice(top, end).toUpperCase() + text.slice(end);
}

/** A failure is a notch in the track: a cross would seem to judge the row beside it. */
const MARKS = { p: ["bullet", "accent"], f: ["notch", "error"], m: ["match", "warning"] } as const;

function cellSpan(letter: string, glyphs: Glyphs): Span {
  if (letter === "T") return { text: glyphs.thumb, color: "textMuted" };
  if (letter === "t") return { text: glyphs.guide, color: "border", opacity: 0.5 };
  const mark = letter.toLowerCase() as keyof ScrollMarks;
  const [glyph, color] = MARKS[mark];
  return { text: glyphs[glyph], color, bold: letter !== mark };
}

/** Draws what `scrollbarCells` gave, as a column. */
export const scrollbarRows = (cells: string, glyphs: Glyphs): Row[] =>
  [...cells].map((letter) => [cellSpan(letter, glyphs)]);
