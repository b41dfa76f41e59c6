import type { Row } from "./rows";

/** A row, and the line of the viewport that its top is on. Rows that change elsewhere do not move it. */
export type Anchor = { row: Row; line: number };

/** The rows from `first` up to `end`, and the line that the first of them starts on. */
export type Placement = { first: number; end: number; line: number };

/** As measured or, for a row that has never been on screen, no more than it will be. */
export function heightOf(row: Row): number {
  if (row.height !== undefined) return row.height;
  const { entry } = row;
  const isProse = entry.kind === "text" && entry.role !== "reasoning";
  return isProse ? 1 + Math.floor(entry.text.length / 400) : 1;
}

/** The line that a row of the placement starts on. For `end`, the line after the last row. */
export function lineOf(rows: readonly Row[], { first, line }: Placement, index: number): number {
  let top = line;
  for (let at = first; at < index; at++) top += heightOf(rows[at] as Row);
  return top;
}

/**
 * The rows that fill a viewport around an anchor, with no gap above the first row of the list. The anchor is among
 * them even where it is out of view: only measuring the rows between tells how far out it is.
 */
export function placeAround(rows: readonly Row[], anchor: Anchor, height: number): Placement {
  let first = anchor.row.index;
  let line = anchor.line;
  while (line > 0 && first > 0) line -= heightOf(rows[--first] as Row);
  line = Math.min(0, line);
  let end = first;
  for (let bottom = line; end < rows.length && (bottom < height || end <= anchor.row.index); end++) {
    bottom += heightOf(rows[end] as Row);
  }
  return { first, end, line };
}

/** The empty lines under the last row of the list: negative where it ends below the viewport. */
export const roomBelow = (rows: readonly Row[], placement: Placement, height: number): number =>
  placement.end < rows.length ? -1 : height - lineOf(rows, placement, placement.end);

/** Without the rows that are wholly out of view. */
export function inView(rows: readonly Row[], placement: Placement, height: number): Placement {
  let { first, end, line } = placement;
  while (first < end - 1 && line + heightOf(rows[first] as Row) <= 0) line += heightOf(rows[first++] as Row);
  let bottom = lineOf(rows, { first, end, line }, end);
  while (end > first + 1 && bottom - heightOf(rows[end - 1] as Row) >= height) bottom -= heightOf(rows[--end] as Row);
  return { first, end, line };
}
