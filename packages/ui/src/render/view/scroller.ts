import type { Item, Outline } from "../session/outline";
import type { Anchor, Placement, Ruler } from "./placement";

export const NOTHING_PLACED: Placement = { first: 0, end: 0, line: 0 };

export const holds = ({ first, end }: Placement, { index }: Item): boolean =>
  index >= first && index < end;

/** Where a list is scrolled to. */
export class Scroller {
  isFollowing = true;
  /** Undefined at the very end. */
  #anchor?: Anchor;
  /** The lines that it has been scrolled by since the anchor was set. */
  #moved = 0;
  #hasScrolled = false;
  /** An item to bring into view, and the line within it that matters. */
  #wanted?: { item: Item; line?: number };

  constructor(
    private readonly list: Outline,
    private readonly ruler: Ruler,
  ) {}

  follow(): void {
    this.isFollowing = true;
    this.#anchor = undefined;
    this.#moved = 0;
    this.#wanted = undefined;
  }

  /** For a list that has become another: leaves no room empty that its items could fill. */
  refill(): void {
    this.#hasScrolled = true;
  }

  putAtTop(item: Item | undefined): void {
    this.follow();
    this.isFollowing = false;
    this.#anchor = item && { item, line: item.hasGap ? -1 : 0 };
    this.#hasScrolled = true;
  }

  scrollBy(lines: number): void {
    if (this.isFollowing && lines >= 0) return;
    this.isFollowing = false;
    this.#moved += lines;
    this.#hasScrolled = true;
  }

  reveal(item: Item, line?: number): void {
    this.isFollowing = false;
    this.#wanted = { item, line };
  }

  /** The items around the viewport. While following, up to `slack` lines may stay empty below them. */
  place(slack = 0): Placement {
    const { ruler } = this;
    const last = this.list.items.at(-1);
    if (!last) return NOTHING_PLACED;
    const bottom = (): Anchor => ({ item: last, line: ruler.height - ruler.heightAt(last.index) });
    const { item, line } = this.#currentAnchor() ?? bottom();
    const scrolled = ruler.around({ item, line: line - this.#moved });
    const wanted = this.#wantedAnchor(scrolled);
    const placement = wanted ? ruler.around(wanted) : scrolled;

    const room = ruler.roomBelow(placement);
    const isOverrun = this.#hasScrolled || wanted ? room > 0 : room >= ruler.height;
    const goesToEnd = this.isFollowing ? room < 0 || room > slack : isOverrun;
    return goesToEnd ? ruler.around(bottom()) : placement;
  }

  /** Takes a placement whose heights are all known as the new position, and gives the part of it that is in view. */
  settle(placement: Placement, selected: Item | undefined): Placement {
    const { ruler } = this;
    const shown = ruler.inView(placement);
    if (this.#hasScrolled && ruler.roomBelow(shown) >= 0) this.isFollowing = true;
    this.#hasScrolled = false;
    this.#wanted = undefined;
    this.#moved = 0;

    // An item that is cut off at the top is above what the reader sees, so it is not the one that stays put.
    const topmost = shown.line < 0 && shown.first + 1 < shown.end ? shown.first + 1 : shown.first;
    const keepsSelected = selected && holds(shown, selected) && !this.isFollowing;
    const item = keepsSelected ? selected : this.list.items[topmost];
    this.#anchor = item && { item, line: ruler.lineOf(shown, item.index) };
    return shown;
  }

  #currentAnchor(): Anchor | undefined {
    if (!this.#anchor) return undefined;
    const item = this.list.nearest(this.#anchor.item);
    return item && { item, line: this.#anchor.line };
  }

  #wantedAnchor(current: Placement): Anchor | undefined {
    const { ruler } = this;
    const item = this.#wanted && this.list.nearest(this.#wanted.item);
    if (!item) return undefined;
    const top = holds(current, item) ? ruler.lineOf(current, item.index) : undefined;
    const within = this.#wanted?.line;
    if (within !== undefined) {
      const isInView = top !== undefined && top + within >= 0 && top + within < ruler.height - 1;
      return isInView ? undefined : { item, line: Math.floor(ruler.height / 3) - within };
    }
    const lowest = Math.max(0, ruler.height - ruler.heightAt(item.index));
    if (top === undefined) return { item, line: item.index < current.first ? 0 : lowest };
    if (top < 0) return { item, line: 0 };
    return top > lowest ? { item, line: lowest } : undefined;
  }
}
