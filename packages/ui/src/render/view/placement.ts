import type { Item } from "../session/outline";
import type { Drawings } from "./drawings";

/** An item, and the line of the viewport that its top is on. Items that change elsewhere do not move it. */
export type Anchor = { item: Item; line: number };

/** The items from `first` up to `end`, and the line that the first of them starts on. */
export type Placement = { first: number; end: number; line: number };

/** The geometry of a list in a viewport. It asks only for the heights of items near that viewport. */
export class Ruler {
  constructor(
    private readonly items: readonly Item[],
    private readonly drawings: Drawings,
  ) {}

  get height(): number {
    return this.drawings.viewport.height;
  }

  heightAt(index: number): number {
    return this.drawings.heightOf(this.items[index] as Item);
  }

  /** The line that an item of the placement starts on. For `end`, the line after the last item. */
  lineOf({ first, line }: Placement, index: number): number {
    let top = line;
    for (let at = first; at < index; at++) top += this.heightAt(at);
    return top;
  }

  /**
   * The items that fill the viewport around an anchor, with no gap above the first item of the list. The anchor is among
   * them even where it is out of view, as the host may still have to measure an item between.
   */
  around({ item, line: anchorLine }: Anchor): Placement {
    let first = item.index;
    let line = anchorLine;
    while (line > 0 && first > 0) {
      first -= 1;
      line -= this.heightAt(first);
    }
    line = Math.min(0, line);
    let end = first;
    let bottom = line;
    while (end < this.items.length && (bottom < this.height || end <= item.index)) {
      bottom += this.heightAt(end);
      end += 1;
    }
    return { first, end, line };
  }

  /** The empty lines under the last item of the list: negative where it ends below the viewport. */
  roomBelow(placement: Placement): number {
    if (placement.end < this.items.length) return -1;
    return this.height - this.lineOf(placement, placement.end);
  }

  /** Without the items that are wholly out of view. */
  inView(placement: Placement): Placement {
    let { first, end, line } = placement;
    while (first < end - 1 && line + this.heightAt(first) <= 0) {
      line += this.heightAt(first);
      first += 1;
    }
    let bottom = this.lineOf({ first, end, line }, end);
    while (end > first + 1 && bottom - this.heightAt(end - 1) >= this.height) {
      end -= 1;
      bottom -= this.heightAt(end);
    }
    return { first, end, line };
  }

  /** The part of a session that is in view, from 0 to 1. It goes by entries, as most items have never been drawn. */
  viewedPart(placement: Placement, entries: number): [number, number] | undefined {
    const { items } = this;
    const { first, end, line } = placement;
    const below = this.lineOf(placement, end) - this.height;
    if (first === 0 && line >= 0 && end === items.length && below <= 0) return undefined;
    const placeIn = (index: number, share: number): number => {
      const from = items[index]?.top ?? 0;
      const to = items[index + 1]?.top ?? entries;
      return (from + (to - from) * Math.max(0, Math.min(1, share))) / entries;
    };
    const heightAt = (index: number): number => Math.max(1, this.heightAt(index));
    return [
      placeIn(first, -line / heightAt(first)),
      placeIn(end - 1, 1 - below / heightAt(end - 1)),
    ];
  }
}
