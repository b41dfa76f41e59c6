import { cutRow, type Row, rowText, rowWidth, spaces, styled } from "../text/row";
import { unwrapped, wrapWords } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";

const GAP = 2;
const NUMBER = /^[-+−$]?\d[\d,.]*\s?(?:%|[a-zA-Z]{1,2})?(?: \d+[a-z])?$/;

/** Narrows the widest columns until all fit. */
function fitColumns(natural: readonly number[], room: number): number[] {
  let limit = Math.min(Math.max(...natural), room);
  while (limit > 1 && natural.reduce((sum, width) => sum + Math.min(width, limit), 0) > room) limit -= 1;
  return natural.map((width) => Math.min(width, Math.max(1, limit)));
}

/** Cells in aligned columns. Columns of numbers go right, and a cell that does not fit wraps. */
export function tableRows(
  header: readonly Row[] | undefined,
  rows: readonly (readonly Row[])[],
  width: number,
  glyphs: Glyphs,
): Row[] {
  const all = header ? [header, ...rows] : rows;
  const count = all.reduce((most, row) => Math.max(most, row.length), 0);
  if (count === 0) return [];
  const columns = Array.from({ length: count }, (_, column) => column);
  const natural = columns.map((column) => all.reduce((most, row) => Math.max(most, rowWidth(row[column] ?? [])), 0));
  const widths = fitColumns(natural, width - GAP * (count - 1));
  const isNumeric = columns.map((column) => {
    const texts = rows.map((row) => rowText(row[column] ?? [])).filter(Boolean);
    return texts.length > 0 && texts.every((text) => NUMBER.test(text));
  });

  const draw = (row: readonly Row[]): Row[] => {
    const cells = widths.map((cellWidth, column) => wrapWords(row[column] ?? [], cellWidth));
    return Array.from({ length: Math.max(...cells.map((cell) => cell.length)) }, (_, index) => {
      const line = widths.flatMap((cellWidth, column) => {
        const cell = unwrapped(cells[column]?.[index]);
        const gap = spaces(Number.isFinite(cellWidth) ? cellWidth - rowWidth(cell) : 0);
        const aligned = isNumeric[column] ? [gap, ...cell] : [...cell, gap];
        return column === 0 ? aligned : [spaces(GAP), ...aligned];
      });
      return cutRow(line, width, glyphs.ellipsis);
    });
  };
  if (!header) return rows.flatMap(draw);
  const rule = widths.map((cellWidth): Row => [{ text: glyphs.rule.repeat(cellWidth), color: "border" }]);
  return [header.map((cell) => styled(cell, { bold: true })), rule, ...rows].flatMap(draw);
}
