import type { Row } from "../text/row";
import { cutRow, linesOfSpans, rowText, rowWidth, spaces, styled } from "../text/row";
import { widest } from "../text/width";
import { unwrapped, wrapWords } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";

const GAP = 2;
const NUMBER = /^[-+−$]?\d[\d,.]*\s?(?:%|[a-zA-Z]{1,2})?(?: \d+[a-z])?$/;

type Cells = readonly Row[];

/** For each column of some rows: its widest cell, and whether it holds numbers and anything else. */
export type TableMeasure = { natural: number; hasNumbers: boolean; hasWords: boolean }[];
export type Column = { width: number; isNumeric: boolean };

export function measureTable(header: Cells | undefined, rows: readonly Cells[]): TableMeasure {
  const measure: TableMeasure = [];
  for (const row of header ? [header, ...rows] : rows) {
    for (const [index, cell] of row.entries()) {
      measure[index] ??= { natural: 0, hasNumbers: false, hasWords: false };
      const column = measure[index];
      const text = rowText(cell);
      column.natural = Math.max(column.natural, widest(text.split("\n")));
      if (row !== header && text) column[NUMBER.test(text) ? "hasNumbers" : "hasWords"] = true;
    }
  }
  return measure;
}

/** The columns for the parts of one table. The widest are narrowed until all fit. */
export function fitTable(parts: readonly TableMeasure[], width: number): Column[] {
  const count = parts.reduce((most, part) => Math.max(most, part.length), 0);
  const columns = Array.from({ length: count }, (_, index) =>
    parts.flatMap((part) => part[index] ?? []),
  );
  const natural = columns.map((column) =>
    column.reduce((most, part) => Math.max(most, part.natural), 0),
  );
  const room = width - GAP * (count - 1);
  let limit = Math.min(
    natural.reduce((most, one) => Math.max(most, one), 0),
    room,
  );
  while (limit > 1 && natural.reduce((sum, one) => sum + Math.min(one, limit), 0) > room)
    limit -= 1;
  return columns.map((column, index) => ({
    width: Math.min(natural[index] ?? 0, Math.max(1, limit)),
    isNumeric:
      column.some(({ hasNumbers }) => hasNumbers) && !column.some(({ hasWords }) => hasWords),
  }));
}

/** A table, or a part of one, in the columns that `fitTable` gave. */
export function rowsInColumns(
  header: Cells | undefined,
  rows: readonly Cells[],
  columns: readonly Column[],
  width: number,
  glyphs: Glyphs,
): Row[] {
  const draw = (row: Cells): Row[] => {
    const cells = columns.map((column, index) =>
      linesOfSpans(row[index] ?? []).flatMap((line) => wrapWords(line, column.width)),
    );
    return Array.from(
      { length: cells.reduce((most, cell) => Math.max(most, cell.length), 0) },
      (_, line) => {
        const spans = columns.flatMap((column, index) => {
          const cell = unwrapped(cells[index]?.[line]);
          const gap = spaces(column.width - rowWidth(cell));
          return [
            spaces(index > 0 ? GAP : 0),
            ...(column.isNumeric ? [gap, ...cell] : [...cell, gap]),
          ];
        });
        return cutRow(spans, width, glyphs.ellipsis);
      },
    );
  };
  if (!header) return rows.flatMap(draw);
  const rule = columns.map(
    (column): Row => [{ text: glyphs.rule.repeat(column.width), color: "border" }],
  );
  return [header.map((cell) => styled(cell, { bold: true })), rule, ...rows].flatMap(draw);
}

/** Cells in aligned columns. Columns of numbers go right, and a cell that does not fit wraps. */
export const tableRows = (
  header: Cells | undefined,
  rows: readonly Cells[],
  width: number,
  glyphs: Glyphs,
): Row[] =>
  rowsInColumns(header, rows, fitTable([measureTable(header, rows)], width), width, glyphs);
