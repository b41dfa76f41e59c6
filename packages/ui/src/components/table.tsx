import type { JSX } from "@opentui/solid";
import { oneLine } from "../../../model/src/text/controls";
import { asList, asText } from "../../../model/src/values";
import type { Line } from "../text/line";
import { tableLines } from "../text/table";
import { useLook } from "../theme/look";
import { Lines } from "./lines";

export type TableProps = {
  /** The headings. Default: none. */
  columns?: readonly string[];
  rows: readonly (readonly unknown[])[];
};

const cells = (row: unknown): Line[] => asList(row).map((cell) => [{ text: oneLine(asText(cell)) }]);

/** Rows in aligned columns. Columns of numbers go right, and cells wrap where the table does not fit. */
export function Table(props: TableProps): JSX.Element {
  const look = useLook();
  const lines = (width: number) =>
    tableLines(props.columns && cells(props.columns), asList(props.rows).map(cells), width, look.glyphs);
  return <Lines lines={lines} />;
}
