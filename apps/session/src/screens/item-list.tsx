import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import type { Row } from "#render";
import { createHeight, onWheel, Rows, scrollHandlers, useKeys } from "#ui/internal";

export type ItemListProps<Item> = {
  items: readonly Item[];
  selected: number;
  /** How many rows each item takes. */
  step: number;
  /** How many items stay in view on each side of the selection. Default: 0. */
  margin?: number;
  /** Whether keys move the selection, as the wheel does. Default: false. */
  keys?: boolean;
  rows(item: Item, isSelected: boolean, width: number): Row[];
  onMove(count: number): void;
  onClick(item: Item): void;
};

/** Items that fill their parent, and scroll to keep the selected one in view. */
export function ItemList<Item>(props: ItemListProps<Item>): JSX.Element {
  const [height, measure] = createHeight();
  const page = (): number => Math.max(1, Math.floor(height() / props.step));
  const top = createMemo((before: number) => {
    const { selected, items } = props;
    const margin = Math.min(props.margin ?? 0, Math.floor((page() - 1) / 2));
    const wanted = Math.min(selected - margin, Math.max(before, selected + margin + 1 - page()));
    return Math.max(0, Math.min(wanted, items.length - page()));
  }, 0);
  useKeys(scrollHandlers(props.onMove, page), () => props.keys === true);

  const lines = (width: number): Row[] =>
    props.items
      .slice(top(), top() + page())
      .flatMap((item, index) => props.rows(item, top() + index === props.selected, width));

  return (
    <box
      flexGrow={1}
      flexBasis={0}
      overflow="hidden"
      onSizeChange={measure}
      onMouseUp={function click(event) {
        const item = props.items[top() + Math.floor((event.y - this.y) / props.step)];
        if (item) props.onClick(item);
      }}
      onMouseScroll={onWheel(props.onMove, 1)}
    >
      <Rows rows={lines} />
    </box>
  );
}
