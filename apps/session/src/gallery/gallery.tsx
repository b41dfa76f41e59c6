import type { KeyEvent } from "@opentui/core";
import { type JSX, useKeyboard, useRenderer, useTerminalDimensions } from "@opentui/solid";
import { createMemo, createSignal, Show } from "solid-js";
import { Code } from "../../../../packages/ui/src/components/code";
import { Lines } from "../../../../packages/ui/src/components/lines";
import { type Line, muted } from "../../../../packages/ui/src/text/line";
import { type Hint, HintBar, TitleBar } from "../screen/bars";
import { TextBox } from "../screen/text-box";
import { type Item, search } from "./item";
import { ItemList } from "./item-list";
import { ItemView } from "./item-view";
import { LOOK_HINTS, LookSwitcher, useLookLine } from "./look-switcher";
import { Sheet } from "./sheet";

type GalleryProps = { items: readonly Item[]; onQuit: () => void };

const LIST_WIDTH = 20;
/** Below this width the list gives its room to the preview, and the title says where the selection is. */
const NARROWEST_LISTED = 60;
const ROOMY_HEIGHT = 30;

const HINTS: readonly Hint[] = [
  ["j/k", "move"],
  ["/", "search"],
  ["c", "copy"],
  ...LOOK_HINTS,
  ["tab", "next group"],
  ["q", "quit"],
];
const SEARCH_HINTS: readonly Hint[] = [
  ["up/down", "move"],
  ["enter", "keep"],
  ["esc", "clear"],
];

function Browser(props: GalleryProps): JSX.Element {
  const renderer = useRenderer();
  const size = useTerminalDimensions();
  const lookLine = useLookLine();
  const [query, setQuery] = createSignal("");
  const [isTyping, setTyping] = createSignal(false);
  const [wanted, setWanted] = createSignal<Item>();
  const [message, setMessage] = createSignal<Line>();
  const shown = createMemo(() => search(props.items, query()));
  const index = createMemo(() => Math.max(0, shown().indexOf(wanted() as Item)));
  const selected = createMemo(() => shown()[index()]);
  const hasSearch = (): boolean => isTyping() || query() !== "";

  const move = (distance: number): void =>
    void setWanted(shown()[Math.max(0, Math.min(shown().length - 1, index() + distance))]);
  function jumpGroups(distance: number): void {
    const firsts = shown().filter((item, place, all) => all[place - 1]?.group !== item.group);
    const current = firsts.findIndex((item) => item.group === selected()?.group);
    setWanted(firsts.at((current + distance) % firsts.length));
  }
  function copy(): void {
    const item = selected();
    if (!item) return;
    const isSent = renderer.copyToClipboardOSC52(item.snippet);
    setMessage([
      isSent ? { text: "Snippet copied", color: "success" } : { text: "This terminal cannot copy", color: "warning" },
    ]);
  }
  function clearSearch(): void {
    setWanted(selected());
    setTyping(false);
    setQuery("");
  }

  useKeyboard((key: KeyEvent) => {
    if (key.ctrl || key.meta) return;
    setMessage(undefined);
    const always: Record<string, () => void> = {
      up: () => move(-1),
      down: () => move(1),
      tab: () => jumpGroups(key.shift ? -1 : 1),
      return: () => setTyping(false),
      escape: () => (hasSearch() ? clearSearch() : props.onQuit()),
    };
    const browsing: Record<string, () => void> = {
      k: () => move(-1),
      j: () => move(1),
      home: () => move(-Infinity),
      end: () => move(Infinity),
      "/": () => setTyping(true),
      c: copy,
      q: props.onQuit,
    };
    const action = always[key.name] ?? (isTyping() ? undefined : browsing[key.name]);
    // The slash that opens the search is not a part of it.
    if (action) key.preventDefault();
    action?.();
  });

  const place = (): string => (selected() ? `  ${index() + 1} of ${shown().length}` : "");
  return (
    <box width="100%" height="100%">
      <TitleBar left={[{ text: "Gallery", bold: true }, muted(place())]} right={lookLine()} />
      <box flexDirection="row" flexGrow={1} flexBasis={0}>
        <Show when={size().width >= NARROWEST_LISTED}>
          <ItemList
            items={shown()}
            selected={selected()}
            width={LIST_WIDTH}
            height={Math.max(1, size().height - (hasSearch() ? 3 : 2))}
            onSelect={setWanted}
            onScroll={move}
          />
        </Show>
        <Show
          when={selected()}
          keyed
          fallback={
            <Sheet>
              <Lines lines={() => [[muted("Nothing matches.")]]} />
            </Sheet>
          }
        >
          {(item: Item) => (
            <Sheet>
              <ItemView
                item={item}
                panels={[
                  ...item.panels,
                  { title: "snippet", isWide: true, View: () => <Code text={item.snippet} language="tsx" full /> },
                ]}
                isRoomy={size().height >= ROOMY_HEIGHT}
              />
            </Sheet>
          )}
        </Show>
      </box>
      <Show when={hasSearch()}>
        <TextBox
          label="/"
          placeholder="search tools, blocks, themes and spinners"
          focused={isTyping()}
          onInput={(text) => {
            setWanted(undefined);
            setQuery(text);
          }}
        />
      </Show>
      <HintBar hints={isTyping() ? SEARCH_HINTS : HINTS} message={message()} />
    </box>
  );
}

/** A searchable list of the items, with a live preview of the selected one. */
export const Gallery = (props: GalleryProps): JSX.Element => (
  <LookSwitcher>
    <Browser {...props} />
  </LookSwitcher>
);
