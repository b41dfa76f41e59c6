import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import { oneLine } from "../../../../packages/model/src/text/controls";
import { Lines } from "../../../../packages/ui/src/components/lines";
import { cutLine, type Line, padLine, styled } from "../../../../packages/ui/src/text/line";
import { useLook } from "../../../../packages/ui/src/theme/look";
import type { Item } from "./item";

export type ItemListProps = {
  items: readonly Item[];
  selected: Item | undefined;
  width: number;
  height: number;
  onSelect: (item: Item) => void;
  onScroll: (distance: number) => void;
};

/** Rows kept in view on each side of the selection, which is enough to show a group's heading. */
const MARGIN = 2;

/** The items under the headings of their groups. It scrolls to keep the selected one in view. */
export function ItemList(props: ItemListProps): JSX.Element {
  const look = useLook();
  const rows = createMemo(() =>
    props.items.flatMap((item, index, all) => (all[index - 1]?.group === item.group ? [item] : ["", item.group, item])),
  );
  const top = createMemo((before: number) => {
    const row = props.selected ? rows().indexOf(props.selected) : 0;
    const margin = Math.min(MARGIN, Math.floor((props.height - 1) / 2));
    const wanted = Math.min(row - margin, Math.max(before, row + margin + 1 - props.height));
    return Math.max(0, Math.min(wanted, rows().length - props.height));
  }, 0);

  const lineOf = (row: Item | string, width: number): Line => {
    if (typeof row === "string") return cutLine([{ text: ` ${row}`, color: "textMuted", bold: true }], width, "");
    const isSelected = row === props.selected;
    const name: Line = [
      { text: isSelected ? `${look.glyphs.selected} ` : "  ", color: "accent" },
      { text: oneLine(row.name), bold: isSelected },
    ];
    const line = padLine(cutLine(name, width, look.glyphs.ellipsis), width);
    return isSelected ? styled(line, { background: "backgroundElement" }) : line;
  };
  return (
    <box
      width={props.width}
      flexShrink={0}
      overflow="hidden"
      backgroundColor={look.palette.theme.backgroundPanel}
      onMouseUp={function pick(event) {
        const row = rows()[top() + event.y - this.y];
        if (typeof row === "object") props.onSelect(row);
      }}
      onMouseScroll={({ scroll }) => props.onScroll(scroll?.direction === "up" ? -1 : 1)}
    >
      <Lines
        lines={(width) =>
          rows()
            .slice(top(), top() + props.height)
            .map((row) => lineOf(row, width))
        }
      />
    </box>
  );
}
