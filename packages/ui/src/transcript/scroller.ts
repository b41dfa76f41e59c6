import { type Anchor, heightOf, inView, lineOf, type Placement, placeAround, roomBelow } from "./placement";
import type { Row, RowList } from "./rows";

/** While following, up to this many lines stay empty when rows close, so that the list does not bounce. */
const SLACK = 6;

const EMPTY: Placement = { first: 0, end: 0, line: 0 };

/** Where a transcript is scrolled to. It works from the rows' last known heights, and draws nothing. */
export class Scroller {
  height = 0;
  isFollowing = true;
  /** Preferred as the anchor while it is in view. */
  focus?: Row;
  #anchor?: Anchor;
  #hasScrolled = false;
  /** A row to bring into view, and the line within it that matters. */
  #wanted?: { row: Row; line?: number };

  constructor(private readonly list: RowList) {}

  follow(): void {
    this.isFollowing = true;
    this.#anchor = undefined;
    this.#wanted = undefined;
  }

  /** For a list that has become another: leaves no room empty that its rows could fill. */
  refill(): void {
    this.#hasScrolled = true;
  }

  toTop(): void {
    const [row] = this.list.rows;
    this.isFollowing = false;
    this.#anchor = row && { row, line: 0 };
    this.#hasScrolled = true;
  }

  scrollBy(lines: number): void {
    const anchor = this.#anchor ?? this.#bottomAnchor();
    if (!anchor || (this.isFollowing && lines > 0)) return;
    this.isFollowing = false;
    this.#anchor = { row: anchor.row, line: anchor.line - lines };
    this.#hasScrolled = true;
  }

  reveal(row: Row, line?: number): void {
    this.isFollowing = false;
    this.#wanted = { row, line };
  }

  /** The rows to mount. */
  place(): Placement {
    const { rows } = this.list;
    const bottom = this.#bottomAnchor();
    if (!bottom) return EMPTY;
    const row = this.#anchor && this.list.nearest(this.#anchor.row);
    const around = (anchor: Anchor): Placement => placeAround(rows, anchor, this.height);
    const placement = around(row && this.#anchor ? { row, line: this.#anchor.line } : bottom);
    const wanted = this.#wantedAnchor(placement);
    const result = wanted ? around(wanted) : placement;
    const room = roomBelow(rows, result, this.height);
    const isOverrun = this.#hasScrolled || wanted ? room > 0 : room >= this.height;
    return (this.isFollowing ? room < 0 || room > SLACK : isOverrun) ? around(bottom) : result;
  }

  /** Takes a placement whose rows are all measured as the new position, and returns the part of it that is in view. */
  settle(placement: Placement): Placement {
    const { rows } = this.list;
    const shown = inView(rows, placement, this.height);
    if (this.#hasScrolled && roomBelow(rows, shown, this.height) >= 0) this.isFollowing = true;
    this.#hasScrolled = false;
    this.#wanted = undefined;
    const { focus } = this;
    const isFocusInView = focus && this.list.has(focus) && focus.index >= shown.first && focus.index < shown.end;
    // A row that is cut off at the top is above what the reader sees, so it is not the one that stays put.
    const topmost = shown.line < 0 && shown.first + 1 < shown.end ? shown.first + 1 : shown.first;
    const row = isFocusInView && !this.isFollowing ? focus : rows[topmost];
    this.#anchor = row && { row, line: lineOf(rows, shown, row.index) };
    return shown;
  }

  #bottomAnchor(): Anchor | undefined {
    const row = this.list.rows.at(-1);
    return row && { row, line: this.height - heightOf(row) };
  }

  #wantedAnchor(current: Placement): Anchor | undefined {
    const row = this.#wanted && this.list.nearest(this.#wanted.row);
    if (!row) return undefined;
    const isPlaced = row.index >= current.first && row.index < current.end;
    const top = isPlaced ? lineOf(this.list.rows, current, row.index) : undefined;
    const within = this.#wanted?.line;
    if (within !== undefined) {
      const isInView = top !== undefined && top + within >= 0 && top + within < this.height - 1;
      return isInView ? undefined : { row, line: Math.floor(this.height / 3) - within };
    }
    const lowest = Math.max(0, this.height - heightOf(row));
    if (top === undefined) return { row, line: row.index < current.first ? 0 : lowest };
    return top < 0 || top > lowest ? { row, line: top < 0 ? 0 : lowest } : undefined;
  }
}
