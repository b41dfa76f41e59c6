import { homedir } from "node:os";
import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { createMemo, createSignal } from "solid-js";
import type { Row } from "#render";
import { oneLine } from "#text";
import {
  cutRow,
  muted,
  onBand,
  Rows,
  scrollHandlers,
  selectionMark,
  useKeys,
  useLook,
  wrapWords,
} from "#ui/internal";

/** A folder with the home folder as `~`. */
export function shortFolder(path = ""): string {
  const folder = oneLine(path);
  return `${folder}/`.startsWith(`${homedir()}/`) ? `~${folder.slice(homedir().length)}` : folder;
}

export type SessionListProps<Item> = {
  items: readonly Item[];
  selected: number;
  /** How many rows each item takes. */
  step: number;
  rows(item: Item, isSelected: boolean, width: number): Row[];
  empty: string;
  onSelect(index: number): void;
  onPick(item: Item): void;
};

/** Sessions to choose among, by key or mouse. */
export function SessionList<Item>(props: SessionListProps<Item>): JSX.Element {
  const look = useLook();
  const [height, setHeight] = createSignal(useRenderer().height);
  const page = (): number => Math.max(1, Math.floor(height() / props.step));
  const top = createMemo(
    (before: number) => Math.min(props.selected, Math.max(before, props.selected - page() + 1)),
    0,
  );
  const moveBy = (count: number): void =>
    props.onSelect(Math.max(0, Math.min(props.selected + count, props.items.length - 1)));
  const pick = (index: number): void => {
    const item = props.items[index];
    if (item) props.onPick(item);
  };
  useKeys({ ...scrollHandlers(moveBy, page), "menu.confirm": () => pick(props.selected) });

  const lines = (width: number): Row[] => {
    if (props.items.length === 0) return wrapWords([muted(`  ${props.empty}`)], width);
    return props.items.slice(top(), top() + page()).flatMap((item, index) => {
      const isSelected = top() + index === props.selected;
      return props.rows(item, isSelected, width - 2).map((row) => {
        const line = cutRow([selectionMark(isSelected, look.glyphs), ...row], width, "");
        return isSelected ? onBand(line, width) : line;
      });
    });
  };

  return (
    <box
      flexGrow={1}
      flexBasis={0}
      overflow="hidden"
      onSizeChange={function measure() {
        setHeight(this.height);
      }}
      onMouseUp={function open(event) {
        pick(top() + Math.floor((event.y - this.y) / props.step));
      }}
      onMouseScroll={({ scroll }) => moveBy(scroll?.direction === "up" ? -1 : 1)}
    >
      <Rows rows={lines} />
    </box>
  );
}
