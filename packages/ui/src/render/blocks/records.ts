import { formatCount } from "#model";
import { asList, asText, oneLine } from "#text";
import type { Row } from "../text/row";
import { muted } from "../text/row";
import { pairRows } from "./key-values";
import { fitTable, measureTable, rowsInColumns } from "./table";
import type { BlockLayout, TableBlock } from "./types";

/** How many of a table's rows show until its call is opened. */
const PREVIEW_RECORDS = 10;
/** With more columns than this, one that is squeezed below `NARROWEST` makes each row keys and values. */
const FEW_COLUMNS = 5;
const NARROWEST = 8;

const cellsIn = (row: unknown): Row[] =>
  asList(row).map((cell) => [{ text: oneLine(asText(cell)) }]);

function stackedRows(
  columns: readonly string[],
  records: readonly unknown[],
  width: number,
): Row[] {
  const keys = columns.map((column) => asText(column));
  return records.flatMap((record, index) => {
    const pairs = asList(record).map((cell, place) => [keys[place] ?? "", cell] as const);
    return [...(index > 0 ? [[]] : []), ...pairRows(pairs, width)];
  });
}

/** A `table` block. Until it is opened it has its first rows, and a count of the others. */
export function recordRows(table: TableBlock, { width, glyphs, isFull }: BlockLayout): Row[] {
  const all = asList(table.rows);
  // A note that hides one row would take that row's place.
  const records = isFull || all.length <= PREVIEW_RECORDS + 1 ? all : all.slice(0, PREVIEW_RECORDS);
  const note = (shown: number): Row[] =>
    shown < all.length
      ? [[muted(`${glyphs.ellipsis} ${formatCount(all.length - shown, "row")} below`)]]
      : [];

  const header = table.columns && cellsIn(table.columns);
  const cells = records.map(cellsIn);
  const measure = measureTable(header, cells);
  const columns = fitTable([measure], width);
  const isSqueezed = columns.some(
    (column, index) => column.width < Math.min(NARROWEST, measure[index]?.natural ?? 0),
  );
  if (!table.columns || !isSqueezed || columns.length <= FEW_COLUMNS)
    return [...rowsInColumns(header, cells, columns, width, glyphs), ...note(records.length)];
  const stacked = isFull ? all : all.slice(0, 1);
  return [...stackedRows(table.columns, stacked, width), ...note(stacked.length)];
}
