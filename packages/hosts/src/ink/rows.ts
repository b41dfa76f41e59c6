import { Box, Transform } from "ink";
import type { ReactElement } from "react";
import { createElement, Fragment } from "react";
import type { AnsiOptions, Row, StyledRow } from "#render";
import { textWidth, toAnsi } from "#render";

/** The blank span of a row that is worth leaving out, and the columns at which it starts and ends. */
type Gap = { index: number; start: number; end: number };

const WIDE_GAP = /^ {16,}$/;

/** The reset after a colour, where the next thing to be seen is another colour. Ink reads codes as slowly as text. */
const NEEDLESS_RESET = /(\x1b\[38;2;\d+;\d+;\d+m[^\x1b]*)\x1b\[0m(?= *\x1b\[38;2;|$)/g;

function gapOf(row: StyledRow): Gap | undefined {
  const index = row.findIndex(({ text, background }) => !background && WIDE_GAP.test(text));
  const blank = row[index];
  if (!blank) return undefined;
  const start = row.slice(0, index).reduce((sum, { text }) => sum + textWidth(text), 0);
  return { index, start, end: start + blank.text.length };
}

/** Ink pays for every character, and most of a header is the gap before its time. So rows are parted there. */
function parted(rows: readonly StyledRow[]): { left: Row[]; right: Row[]; column: number } {
  const gaps = rows.map(gapOf);
  const column = Math.min(...gaps.map((gap) => gap?.end ?? Number.POSITIVE_INFINITY));
  const left: Row[] = [];
  const right: Row[] = [];
  for (const [line, row] of rows.entries()) {
    const gap = gaps[line];
    const isParted = gap !== undefined && gap.start <= column;
    left.push(isParted ? row.slice(0, gap.index) : row);
    right.push(
      isParted ? [{ text: " ".repeat(gap.end - column) }, ...row.slice(gap.index + 1)] : [],
    );
  }
  return { left, right, column };
}

/**
 * Rows that already fit their width. Given as text, they would be parsed, measured and wrapped in each frame, so Ink
 * lays out a dot for each, and gets the row only as it writes it. `label` is for a screen reader.
 */
function block(rows: readonly Row[], ansi: AnsiOptions, label: string): ReactElement {
  const transform = (_dot: string, line: number): string =>
    toAnsi([rows[line] ?? []], ansi).replace(NEEDLESS_RESET, "$1");
  const dots = rows.map(() => ".").join("\n");
  return createElement(Transform, { transform, accessibilityLabel: label }, dots);
}

/** Rows as the children of a box that is as wide as they are. */
export function rowsElement(
  rows: readonly StyledRow[],
  ansi: AnsiOptions,
  label: string,
): ReactElement {
  const { left, right, column } = parted(rows);
  const place = { position: "absolute", marginLeft: column } as const;
  const ends = Number.isFinite(column) && createElement(Box, place, block(right, ansi, ""));
  return createElement(Fragment, null, block(left, ansi, label), ends);
}
