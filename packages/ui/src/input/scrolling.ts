import type { MouseEvent } from "@opentui/core";
import type { Accessor } from "solid-js";
import { createSignal } from "solid-js";
import type { KeyHandlers } from "./use-keys";

type ScrollBy = (rows: number) => void;

export type Scroll = { top: Accessor<number>; scrollTo(top: number): void; scrollBy: ScrollBy };

/** The first row in view. It stays between 0 and `lowest`, also when that changes. */
export function createScroll(lowest: Accessor<number>): Scroll {
  const [wanted, setWanted] = createSignal(0);
  const within = (row: number): number => Math.max(0, Math.min(row, lowest()));
  const top = (): number => within(wanted());
  return { top, scrollTo: setWanted, scrollBy: (rows) => void setWanted(within(top() + rows)) };
}

/** The keys that move by a row and by a page. */
export const scrollHandlers = (scrollBy: ScrollBy, page: () => number): KeyHandlers => ({
  "list.up": () => scrollBy(-1),
  "list.down": () => scrollBy(1),
  "list.pageUp": () => scrollBy(-page()),
  "list.pageDown": () => scrollBy(page()),
});

/** A handler of the wheel, which moves by so many rows a notch. A sideways turn moves nothing. */
export const onWheel =
  (scrollBy: ScrollBy, rows = 3) =>
  ({ scroll }: MouseEvent): void => {
    const distance = rows * (scroll?.delta || 1);
    if (scroll?.direction === "up") scrollBy(-distance);
    if (scroll?.direction === "down") scrollBy(distance);
  };
