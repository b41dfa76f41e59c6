import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import type { Row } from "#render";
import { oneLine } from "#text";
import { cutRow, listRow, useLook } from "#ui/internal";
import { ItemList } from "../item-list";
import type { Exhibit } from "./exhibit";

export type ExhibitListProps = {
  items: readonly Exhibit[];
  selected: Exhibit | undefined;
  width: number;
  onSelect: (item: Exhibit) => void;
  onScroll: (distance: number) => void;
};

/** Rows kept in view on each side of the selection, which is enough to show a group's heading. */
const MARGIN = 2;

/** The items under the headings of their groups. It scrolls to keep the selected one in view. */
export function ExhibitList(props: ExhibitListProps): JSX.Element {
  const look = useLook();
  const lines = createMemo(() =>
    props.items.flatMap((item, index, all) =>
      all[index - 1]?.group === item.group ? [item] : ["", item.group, item],
    ),
  );
  function rowOf(line: Exhibit | string, isSelected: boolean, width: number): Row[] {
    if (typeof line === "string")
      return [cutRow([{ text: ` ${line}`, color: "textMuted", bold: true }], width, "")];
    const name = [{ text: oneLine(line.name), bold: isSelected }];
    return [listRow(name, isSelected, width, look.glyphs)];
  }
  return (
    <box width={props.width} flexShrink={0} backgroundColor={look.colors.theme.backgroundPanel}>
      <ItemList
        items={lines()}
        selected={lines().indexOf(props.selected as Exhibit)}
        step={1}
        margin={MARGIN}
        rows={rowOf}
        onMove={props.onScroll}
        onClick={(line) => typeof line === "object" && props.onSelect(line)}
      />
    </box>
  );
}
