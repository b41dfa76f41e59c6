import type { StyledRow } from "../output/resolve";
import { finish } from "../render";
import type { Row } from "../text/row";
import type { Look } from "../theme/look";

type Layout = { width: number; look: Look };

const SKIPPED: Row = [];

/** Finishes a view's rows. A row that does not move is the same object from frame to frame, so a host can skip it. */
export class StillRows {
  #layout?: Layout;
  #kept = new Map<Row, StyledRow>();

  finish(rows: readonly Row[], layout: Layout, now: number | undefined): StyledRow[] {
    const isSame = layout.width === this.#layout?.width && layout.look === this.#layout.look;
    const before = isSame ? this.#kept : new Map<Row, StyledRow>();
    const unknown = rows.map((row) => (before.has(row) ? SKIPPED : row));
    const fresh = finish(unknown, layout, now);
    this.#layout = layout;
    this.#kept = new Map();
    return rows.map((row, line) => {
      const finished = before.get(row) ?? fresh[line] ?? [];
      if (!row.some(({ live }) => live)) this.#kept.set(row, finished);
      return finished;
    });
  }
}
