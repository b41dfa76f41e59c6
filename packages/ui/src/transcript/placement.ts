import type { Item } from "../render/session/outline";

/** An item, and the line of the viewport that its top is on. Items that change elsewhere do not move it. */
export type Anchor = { item: Item; line: number };

/** The items from `first` up to `end`, and the line that the first of them starts on. */
export type Placement = { first: number; end: number; line: number };

/** As measured or, for an item that has never been on screen, no more than it will be. */
export function heightOf(item: Item): number {
  if (item.height !== undefined) return item.height;
  const { entry } = item;
  const isProse = entry.kind === "text" && entry.role !== "reasoning";
  return isProse ? 1 + Math.floor(entry.text.length / 400) : 1;
}

/** The line that an item of the placement starts on. For `end`, the line after the last item. */
export function lineOf(items: readonly Item[], { first, line }: Placement, index: number): number {
  let top = line;
  for (let at = first; at < index; at++) top += heightOf(items[at] as Item);
  return top;
}

/**
 * The items that fill a viewport around an anchor, with no gap above the first item of the list. The anchor is among
 * them even where it is out of view: only measuring the items between tells how far out it is.
 */
export function placeAround(items: readonly Item[], anchor: Anchor, height: number): Placement {
  let first = anchor.item.index;
  let line = anchor.line;
  while (line > 0 && first > 0) line -= heightOf(items[--first] as Item);
  line = Math.min(0, line);
  let end = first;
  for (
    let bottom = line;
    end < items.length && (bottom < height || end <= anchor.item.index);
    end++
  ) {
    bottom += heightOf(items[end] as Item);
  }
  return { first, end, line };
}

/** The empty lines under the last item of the list: negative where it ends below the viewport. */
export const roomBelow = (items: readonly Item[], placement: Placement, height: number): number =>
  placement.end < items.length ? -1 : height - lineOf(items, placement, placement.end);

/** Without the items that are wholly out of view. */
export function inView(items: readonly Item[], placement: Placement, height: number): Placement {
  let { first, end, line } = placement;
  while (first < end - 1 && line + heightOf(items[first] as Item) <= 0)
    line += heightOf(items[first++] as Item);
  let bottom = lineOf(items, { first, end, line }, end);
  while (end > first + 1 && bottom - heightOf(items[end - 1] as Item) >= height)
    bottom -= heightOf(items[--end] as Item);
  return { first, end, line };
}

/** The part of a session that is in view, from 0 to 1. It goes by entries, as most items have never been measured. */
export function viewedPart(
  items: readonly Item[],
  placement: Placement,
  height: number,
  entries: number,
): [number, number] | undefined {
  const { first, end, line } = placement;
  const below = lineOf(items, placement, end) - height;
  if (first === 0 && line >= 0 && end === items.length && below <= 0) return undefined;
  const placeIn = (index: number, share: number): number => {
    const from = items[index]?.top ?? 0;
    const to = items[index + 1]?.top ?? entries;
    return (from + (to - from) * Math.max(0, Math.min(1, share))) / entries;
  };
  const heightAt = (index: number): number => Math.max(1, items[index]?.height ?? 1);
  return [placeIn(first, -line / heightAt(first)), placeIn(end - 1, 1 - below / heightAt(end - 1))];
}
