import { homedir } from "node:os";
import type { JSX } from "@opentui/solid";
import { Show } from "solid-js";
import { oneLine } from "#text";
import { listRow, muted, Rows, useKeys, useLook, wrapWords } from "#ui/internal";
import { ItemList, type ItemListProps } from "./item-list";

/** A folder with the home folder as `~`. */
export function shortFolder(path = ""): string {
  const folder = oneLine(path);
  return `${folder}/`.startsWith(`${homedir()}/`) ? `~${folder.slice(homedir().length)}` : folder;
}

type SessionListProps<Item> = Pick<ItemListProps<Item>, "items" | "selected" | "step" | "rows"> & {
  empty: string;
  onSelect(index: number): void;
  onPick(item: Item): void;
};

/** Sessions to choose among, by key or mouse. */
export function SessionList<Item>(props: SessionListProps<Item>): JSX.Element {
  const look = useLook();
  function confirm(): void {
    const item = props.items[props.selected];
    if (item) props.onPick(item);
  }
  useKeys({ "menu.confirm": confirm });
  const rows: typeof props.rows = (item, isSelected, width) =>
    props
      .rows(item, isSelected, width - 2)
      .map((row) => listRow(row, isSelected, width, look.glyphs));
  const moveBy = (count: number): void =>
    props.onSelect(Math.max(0, Math.min(props.selected + count, props.items.length - 1)));
  return (
    <>
      <Show when={props.items.length === 0}>
        <Rows rows={(width) => wrapWords([muted(`  ${props.empty}`)], width)} />
      </Show>
      <ItemList {...props} keys rows={rows} onMove={moveBy} onClick={props.onPick} />
    </>
  );
}
