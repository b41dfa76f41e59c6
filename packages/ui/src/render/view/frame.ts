import type { Row } from "../text/row";
import { markMatches } from "../text/row";
import type { Drawing, Drawings, Listed } from "./drawings";

/** An item in view, and the line that its first row is on. That is negative where it starts above the view. */
export type Place = { item: Listed; drawing: Drawing; line: number };

/** What a view shows. Its rows still have their motion to be played, and their colours to be chosen. */
export type ViewFrame = {
  rows: readonly Row[];
  places: readonly Place[];
  /** The time, on the animations' clock, from which the rows themselves are out of date. */
  expires?: number;
};

const GAP: Row = [];

/** The frame that has these items one under another, from the line `top` on. */
export function stackItems(items: readonly Listed[], top: number, drawings: Drawings): ViewFrame {
  const { height } = drawings.viewport;
  const { highlight = "" } = drawings.settings;
  const rows: Row[] = [];
  const places: Place[] = [];
  let line = top;
  for (const item of items) {
    if (item.hasGap && line >= 0 && line < height) rows.push(GAP);
    if (item.hasGap) line += 1;
    places.push({ item, drawing: drawings.of(item), line });
    const own = drawings.rowsOf(item);
    const shown = own.slice(Math.max(0, -line), Math.max(0, height - line));
    for (const row of shown) rows.push(markMatches(row, highlight));
    line += own.length;
  }
  return { rows, places, expires: drawings.endFrame(items) };
}
