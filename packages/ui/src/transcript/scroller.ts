import type { Item, Outline } from "../render/session/outline";
import {
  type Anchor,
  heightOf,
  inView,
  lineOf,
  type Placement,
  placeAround,
  roomBelow,
} from "./placement";

/** While following, up to this many lines stay empty when items close, so that the list does not bounce. */
const SLACK = 6;

const EMPTY: Placement = { first: 0, end: 0, line: 0 };

/** Where a transcript is scrolled to. It works from the items' last known heights, and draws nothing. */
export class Scroller {
  height = 0;
  isFollowing = true;
  /** Preferred as the anchor while it is in view. */
  focus?: Item;
  #anchor?: Anchor;
  #hasScrolled = false;
  /** An item to bring into view, and the line within it that matters. */
  #wanted?: { item: Item; line?: number };

  constructor(private readonly list: Outline) {}

  follow(): void {
    this.isFollowing = true;
    this.#anchor = undefined;
    this.#wanted = undefined;
  }

  /** For a list that has become another: leaves no room empty that its items could fill. */
  refill(): void {
    this.#hasScrolled = true;
  }

  toTop(): void {
    this.putAtTop(this.list.items[0]);
  }

  putAtTop(item: Item | undefined): void {
    this.isFollowing = false;
    this.#wanted = undefined;
    this.#anchor = item && { item, line: item.hasGap ? -1 : 0 };
    this.#hasScrolled = true;
  }

  scrollBy(lines: number): void {
    const anchor = this.#anchor ?? this.#bottomAnchor();
    if (!anchor || (this.isFollowing && lines > 0)) return;
    this.isFollowing = false;
    this.#anchor = { item: anchor.item, line: anchor.line - lines };
    this.#hasScrolled = true;
  }

  reveal(item: Item, line?: number): void {
    this.isFollowing = false;
    this.#wanted = { item, line };
  }

  /** The items to mount. */
  place(): Placement {
    const { items } = this.list;
    const bottom = this.#bottomAnchor();
    if (!bottom) return EMPTY;
    const item = this.#anchor && this.list.nearest(this.#anchor.item);
    const around = (anchor: Anchor): Placement => placeAround(items, anchor, this.height);
    const placement = around(item && this.#anchor ? { item, line: this.#anchor.line } : bottom);
    const wanted = this.#wantedAnchor(placement);
    const result = wanted ? around(wanted) : placement;
    const room = roomBelow(items, result, this.height);
    const isOverrun = this.#hasScrolled || wanted ? room > 0 : room >= this.height;
    return (this.isFollowing ? room < 0 || room > SLACK : isOverrun) ? around(bottom) : result;
  }

  /** Takes a placement whose items are all measured as the new position, and returns the part of it that is in view. */
  settle(placement: Placement): Placement {
    const { items } = this.list;
    const shown = inView(items, placement, this.height);
    if (this.#hasScrolled && roomBelow(items, shown, this.height) >= 0) this.isFollowing = true;
    this.#hasScrolled = false;
    this.#wanted = undefined;
    const { focus } = this;
    const isFocusInView =
      focus && this.list.has(focus) && focus.index >= shown.first && focus.index < shown.end;
    // An item that is cut off at the top is above what the reader sees, so it is not the one that stays put.
    const topmost = shown.line < 0 && shown.first + 1 < shown.end ? shown.first + 1 : shown.first;
    const item = isFocusInView && !this.isFollowing ? focus : items[topmost];
    this.#anchor = item && { item, line: lineOf(items, shown, item.index) };
    return shown;
  }

  #bottomAnchor(): Anchor | undefined {
    const item = this.list.items.at(-1);
    return item && { item, line: this.height - heightOf(item) };
  }

  #wantedAnchor(current: Placement): Anchor | undefined {
    const item = this.#wanted && this.list.nearest(this.#wanted.item);
    if (!item) return undefined;
    const isPlaced = item.index >= current.first && item.index < current.end;
    const top = isPlaced ? lineOf(this.list.items, current, item.index) : undefined;
    const within = this.#wanted?.line;
    if (within !== undefined) {
      const isInView = top !== undefined && top + within >= 0 && top + within < this.height - 1;
      return isInView ? undefined : { item, line: Math.floor(this.height / 3) - within };
    }
    const lowest = Math.max(0, this.height - heightOf(item));
    if (top === undefined) return { item, line: item.index < current.first ? 0 : lowest };
    return top < 0 || top > lowest ? { item, line: top < 0 ? 0 : lowest } : undefined;
  }
}
