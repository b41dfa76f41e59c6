import type { Entry } from "#model";
import type { Row, Span } from "../text/row";
import type { Glyphs } from "../theme/glyphs";

/** Entries by what marks them. */
export type ScrollMarks = Record<"prompts" | "failures" | "matches", Iterable<Entry>>;

/** Where marks share a cell, the last wins. A failure is a notch in the track: a cross would seem to judge the row beside it. */
const LOOKS = [
  ["prompts", "bullet", "accent"],
  ["failures", "notch", "error"],
  ["matches", "match", "warning"],
] as const;

/** A column of one cell a row: the part that is in view, and marks for what is elsewhere. */
export function scrollbarRows(
  [from, to]: readonly [number, number],
  marks: ScrollMarks,
  entries: number,
  height: number,
  glyphs: Glyphs,
): Row[] {
  const cellAt = (fraction: number): number => Math.min(height - 1, Math.floor(fraction * height));
  const top = cellAt(from);
  const bottom = Math.max(cellAt(from), Math.ceil(to * height) - 1);
  const isThumb = (y: number): boolean => y >= top && y <= bottom;
  const thumb: Span = { text: glyphs.thumb, color: "textMuted" };
  const track: Span = { text: glyphs.guide, color: "border", opacity: 0.5 };
  const cells = Array.from({ length: height }, (_, y) => (isThumb(y) ? thumb : track));
  for (const [kind, glyph, color] of LOOKS) {
    for (const { index } of marks[kind]) {
      const y = cellAt(index / entries);
      cells[y] = { text: glyphs[glyph], color, bold: isThumb(y) };
    }
  }
  return cells.map((cell) => [cell]);
}
