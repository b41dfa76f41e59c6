import { type JSX, useKeyboard, useRenderer, useTerminalDimensions } from "@opentui/solid";
import { createMemo, createSignal, For, Show } from "solid-js";
import type { Row } from "#render";
import { Code } from "#ui";
import {
  copyText,
  type Hint,
  HintBar,
  muted,
  Rows,
  TextBox,
  TitleBar,
  useKeys,
} from "#ui/internal";
import { type Exhibit, type Panel, search } from "./exhibit";
import { ExhibitList } from "./exhibit-list";
import { ExhibitView } from "./exhibit-view";
import { LOOK_HINTS, LookSwitcher, useLookLine } from "./look-switcher";
import { ScrollArea } from "./scroll-area";

type GalleryProps = { items: readonly Exhibit[]; onQuit: () => void };

const LIST_WIDTH = 20;
/** Below this width the list gives its room to the preview, and the title says where the selection is. */
const NARROWEST_LISTED = 60;
const ROOMY_HEIGHT = 30;

const HINTS: readonly Hint[] = [
  [["list.down", "list.up"], "move"],
  ["session.search", "search"],
  ["gallery.copy", "copy"],
  ...LOOK_HINTS,
  ["gallery.nextGroup", "next group"],
  ["screen.quit", "quit"],
];

const SEARCH_HINTS: readonly Hint[] = [
  [["menu.previous", "menu.next"], "move"],
  ["menu.confirm", "keep"],
  ["menu.back", "clear"],
];

/** The selected item, and its snippet. */
function Stage(props: { item: Exhibit; isRoomy: boolean }): JSX.Element {
  const { item } = props;
  const snippet: Panel = {
    title: "snippet",
    isWide: true,
    View: () => <Code text={item.snippet} language="tsx" full />,
  };
  const isBare = (): boolean => item.isBare === true && !props.isRoomy;
  return (
    <ScrollArea isTight={isBare()}>
      <Show when={!isBare()} fallback={<For each={item.panels}>{({ View }) => <View />}</For>}>
        <ExhibitView item={item} panels={[...item.panels, snippet]} isRoomy={props.isRoomy} />
      </Show>
    </ScrollArea>
  );
}

function Browser(props: GalleryProps): JSX.Element {
  const renderer = useRenderer();
  const size = useTerminalDimensions();
  const lookLine = useLookLine();
  const [query, setQuery] = createSignal("");
  const [isTyping, setTyping] = createSignal(false);
  const [wanted, setWanted] = createSignal<Exhibit>();
  const [message, setMessage] = createSignal<Row>();
  const shown = createMemo(() => search(props.items, query()));
  const index = createMemo(() => Math.max(0, shown().indexOf(wanted() as Exhibit)));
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
    const copied = copyText(renderer, item.snippet);
    setMessage([
      copied
        ? { text: `Snippet ${copied}`, color: copied === "copied" ? "success" : "accent" }
        : { text: "This terminal cannot copy", color: "warning" },
    ]);
  }
  function clearSearch(): void {
    setWanted(selected());
    setTyping(false);
    setQuery("");
  }

  useKeyboard(() => setMessage(undefined));
  useKeys({
    "list.up": () => move(-1),
    "list.down": () => move(1),
    "list.top": (key) => key.name !== "g" && !isTyping() && move(-Infinity),
    "list.bottom": () => !isTyping() && move(Infinity),
    "gallery.nextGroup": () => jumpGroups(1),
    "gallery.previousGroup": () => jumpGroups(-1),
    "gallery.copy": copy,
    "menu.confirm": () => void setTyping(false),
    "menu.back": () => (hasSearch() ? clearSearch() : props.onQuit()),
    "session.search": () => setTyping(true),
    "screen.quit": () => props.onQuit(),
  });

  const place = (): string => (selected() ? `  ${index() + 1} of ${shown().length}` : "");
  return (
    <box width="100%" height="100%">
      <TitleBar left={[{ text: "Gallery", bold: true }, muted(place())]} right={lookLine()} />
      <box flexDirection="row" flexGrow={1} flexBasis={0}>
        <Show when={size().width >= NARROWEST_LISTED}>
          <ExhibitList
            items={shown()}
            selected={selected()}
            width={LIST_WIDTH}
            onSelect={setWanted}
            onScroll={move}
          />
        </Show>
        <Show
          when={selected()}
          keyed
          fallback={
            <ScrollArea>
              <Rows rows={() => [[muted("Nothing matches.")]]} />
            </ScrollArea>
          }
        >
          {(item: Exhibit) => <Stage item={item} isRoomy={size().height >= ROOMY_HEIGHT} />}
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
