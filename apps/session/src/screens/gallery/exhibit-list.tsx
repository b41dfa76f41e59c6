import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import type { Row } from "#render";
import { oneLine } from "#text";
import { cutRow, onBand, Rows, selectionMark, useLook } from "#ui/internal";
import type { Exhibit } from "./exhibit";

export type ExhibitListProps = {
  items: readonly Exhibit[];
  selected: Exhibit | undefined;
  width: number;
  height: number;
  onSelect: (item: Exhibit) => void;
  onScroll: (distance: number) => void;
};

/** Rows kept in view on each side of the selection, which is enough to show a group's heading. */
const MARGIN = 2;

/** The items under the headings of their groups. It scrolls to keep the selected one in view. */
export function ExhibitList(props: ExhibitListProps): JSX.Element {
  const look = useLook();
  const rows = createMemo(() =>
    props.items.flatMap((item, index, all) =>
      all[index - 1]?.group === item.group ? [item] : ["", item.group, item],
    ),
  );
  const top = createMemo((before: number) => {
    const row = props.selected ? rows().indexOf(props.selected) : 0;
    const margin = Math.min(MARGIN, Math.floor((props.height - 1) / 2));
    const wanted = Math.min(row - margin, Math.max(before, row + margin + 1 - props.height));
    return Math.max(0, Math.min(wanted, rows().length - props.height));
  }, 0);

  const lineOf = (row: Exhibit | string, width: number): Row => {
    if (typeof row === "string")
      return cutRow([{ text: ` ${row}`, color: "textMuted", bold: true }], width, "");
    const isSelected = row === props.selected;
    const name: Row = [
      selectionMark(isSelected, look.glyphs),
      { text: oneLine(row.name), bold: isSelected },
    ];
    const line = cutRow(name, width, look.glyphs.ellipsis);
    return isSelected ? onBand(line, width) : line;
  };
  return (
    <box
      width={props.width}
      flexShrink={0}
      overflow="hidden"
      backgroundColor={look.colors.theme.backgroundPanel}
      onMouseUp={function pick(event) {
        const row = rows()[top() + event.y - this.y];
        if (typeof row === "object") props.onSelect(row);
      }}
      onMouseScroll={({ scroll }) => props.onScroll(scroll?.direction === "up" ? -1 : 1)}
    >
      <Rows
        rows={(width) =>
          rows()
            .slice(top(), top() + props.height)
            .map((row) => lineOf(row, width))
        }
      />
    </box>
  );
}
