import type { Entry } from "#model";
import type { Row, Span } from "../text/row";
import { spaces } from "../text/row";
import type { Glyphs } from "../theme/glyphs";

/** Entries by what marks them. */
export type ScrollMarks = Record<"prompts" | "failures" | "matches", Iterable<Entry>>;

/** Where marks share a cell, the last of these wins. */
const LOOKS = [
  ["prompts", "bullet", "accent"],
  ["failures", "failed", "error"],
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
  const cells = Array.from(
    { length: height },
    (_, y): Span => (isThumb(y) ? { text: glyphs.thumb, color: "border" } : spaces(1)),
  );
  for (const [kind, glyph, color] of LOOKS) {
    for (const { index } of marks[kind]) {
      const y = cellAt(index / entries);
      cells[y] = { text: glyphs[glyph], color, inverse: isThumb(y) };
    }
  }
  return cells.map((cell) => [cell]);
}
