import { type JSX, useKeyboard, useRenderer } from "@opentui/solid";
import { createComputed, createMemo, For, onCleanup, onMount, Show, untrack } from "solid-js";
import type { Call } from "../../../model/src/call";
import { formatNumber } from "../../../model/src/format";
import type { Entry } from "../../../model/src/session";
import { Styled } from "../components/lines";
import { type Marks, MarksContext } from "../components/marks";
import { createWidth, WidthContext } from "../components/width";
import { hasKeys } from "../input/focus";
import { createPainter, PainterContext } from "../motion/painter";
import { ToolRegistry } from "../registry/registry";
import { useLook } from "../theme/look";
import { actionFor } from "./keys";
import { ListController } from "./list-controller";
import { RowView } from "./row-view";
import type { RowRules } from "./rows";
import type { Session } from "./session";
import { PendingPrompt, type SessionProps, SessionScope } from "./session-scope";

const WHEEL_LINES = 3;

export type TranscriptControls = {
  /** The selected entry. Reactive. */
  selected(): Entry | undefined;
  /** Selects an entry and scrolls to it, or to the first `highlight` in it. With `open`, opens it in full. */
  reveal(entry: Entry, options?: { open?: boolean }): void;
  /** Goes to the bottom and sticks to it. */
  follow(): void;
};

export type TranscriptProps = SessionProps & {
  /** Whether it answers keys. None count while something else has focus, except the page keys in a text box. Default: true. */
  keys?: boolean;
  /** Folds four or more completed reads and searches in a row into one line. Default: true. */
  fold?: boolean;
  /** Shows only the calls that pass, as a flat list. */
  filter?: (call: Call) => boolean;
  /** Text to mark wherever it is drawn, in any letter case. */
  highlight?: string;
  onReady?: (controls: TranscriptControls) => void;
};

function rulesOf(props: TranscriptProps): RowRules {
  const registry = props.registry ?? ToolRegistry;
  const folds = props.fold ?? true;
  // Read here, so that the rules are made anew when a renderer is registered.
  registry.names();
  const quiet = new Map<string, boolean>();
  return {
    filter: props.filter,
    isQuiet({ tool, name }) {
      const key = tool === name ? tool : `${tool}\n${name}`;
      if (!quiet.has(key)) quiet.set(key, folds && registry.find(tool, name)?.animation?.fold === true);
      return quiet.get(key) === true;
    },
  };
}

function List(props: TranscriptProps): JSX.Element {
  const renderer = useRenderer();
  const look = useLook();
  const [width, measure] = createWidth();
  const painter = createPainter();
  const marks: Marks = { needle: createMemo(() => props.highlight ?? ""), places: new Map() };
  const rules = createMemo(() => rulesOf(props));
  const list = new ListController({
    renderer,
    state: untrack(() => props.session.state),
    rules: rules(),
    painter,
    marks,
  });
  createComputed(() => list.setRules(rules()));
  onCleanup(props.session.subscribe((changed, event) => list.onEvent(changed, event)));
  onCleanup(() => list.dispose());

  useKeyboard((key) => {
    if (!(props.keys ?? true) || key.defaultPrevented || !list.viewport) return;
    const isTyping = renderer.currentFocusedEditor !== null;
    if (isTyping || hasKeys(renderer, list.viewport)) actionFor(key, isTyping)?.(list);
  });
  onMount(() =>
    props.onReady?.({
      selected: () => list.selected()?.entry,
      reveal: (entry, options) => list.reveal(entry, options?.open ?? false),
      follow: () => list.toBottom(),
    }),
  );

  const news = (): string => ` ${look.glyphs.down} ${formatNumber(list.unseen())} new ${look.glyphs.dot} G `;
  return (
    <box
      ref={(node) => {
        list.viewport = node;
      }}
      flexGrow={1}
      overflow="hidden"
      onSizeChange={measure}
      onMouseScroll={({ scroll }) => {
        if (scroll?.direction === "up" || scroll?.direction === "down") {
          list.scrollBy((scroll.direction === "up" ? -WHEEL_LINES : WHEEL_LINES) * (scroll.delta || 1));
        }
      }}
    >
      <box
        ref={(node) => {
          list.content = node;
        }}
        position="absolute"
        top={0}
        width="100%"
      >
        <WidthContext.Provider value={width}>
          <PainterContext.Provider value={painter}>
            <MarksContext.Provider value={marks}>
              <For each={list.window()}>{(row) => <RowView row={row} list={list} registry={props.registry} />}</For>
            </MarksContext.Provider>
          </PainterContext.Provider>
        </WidthContext.Provider>
      </box>
      {painter.sheet as unknown as JSX.Element}
      <Show when={list.unseen() > 0}>
        <box
          position="absolute"
          right={1}
          bottom={0}
          width={news().length}
          height={1}
          onMouseDown={() => list.toBottom()}
        >
          <Styled lines={[[{ text: news(), color: "accent", inverse: true, bold: true }]]} />
        </box>
      </Show>
    </box>
  );
}

/** A session as a scrolling list. It sticks to the bottom until the reader leaves it, and mounts only the rows in view. */
export function Transcript(props: TranscriptProps): JSX.Element {
  return (
    <box flexGrow={1} flexShrink={1} width="100%" height="100%">
      <Show when={props.session} keyed>
        {(session: Session) => (
          <SessionScope session={session}>
            <List {...props} session={session} />
            <PendingPrompt {...props} session={session} />
          </SessionScope>
        )}
      </Show>
    </box>
  );
}
