import { type JSX, useRenderer } from "@opentui/solid";
import { createComputed, createMemo, For, on, onCleanup, onMount, Show, untrack } from "solid-js";
import type { Call, Entry, Turn } from "#model";
import { formatNumber } from "#model";
import { turnOf } from "#model/internal";
import { hasKeys } from "../input/focus";
import { keysLabel } from "../input/keymap";
import type { KeyHandlers } from "../input/use-keys";
import { useKeymap, useKeys } from "../input/use-keys";
import { createPainter, PainterContext } from "../motion/painter";
import { ToolRegistry } from "../render/registry/registry";
import type { OutlineRules } from "../render/session/outline";
import { foldingRules, turnEnds } from "../render/session/outline";
import { type Marks, MarksContext } from "../rows/marks";
import { Styled } from "../rows/styled";
import { createWidth, WidthContext } from "../rows/width";
import { useLook } from "../theme/use-look";
import { ItemView } from "./item-view";
import { ListController } from "./list-controller";
import { Scrollbar } from "./scrollbar";
import type { Session } from "./session";
import { PendingPrompt, type SessionProps, SessionScope } from "./session-scope";
import { isHidden } from "./showing";

const WHEEL_LINES = 3;

export type TranscriptControls = {
  /** The selected entry. Reactive. */
  selected(): Entry | undefined;
  /** The turn that the reader is at. */
  turn(): Turn | undefined;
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
  /** Ends each turn with a line of its time, calls, failures, files and tokens. Default: false. */
  turns?: boolean;
  /** True between turns, which ends the last one before its source has ended. */
  idle?: boolean;
  /** Shows the position in the last column, with marks for prompts, failures and `matches`. Default: false. */
  scrollbar?: boolean;
  matches?: readonly Entry[];
  onReady?: (controls: TranscriptControls) => void;
};

function rulesOf(props: TranscriptProps): OutlineRules {
  const registry = props.registry ?? ToolRegistry;
  // Read here, so that the rules are made anew when a renderer is registered.
  registry.names();
  const { tools, reasoning } = props;
  const state = untrack(() => props.session.state);
  return {
    turnBefore: props.turns
      ? turnEnds(state, () => state.ended || untrack(() => props.idle) === true)
      : undefined,
    isHidden: (entry) => isHidden(entry, { tools, reasoning }),
    ...((props.fold ?? tools !== "full") ? foldingRules(registry) : { isQuiet: () => false }),
    filter: props.filter,
  };
}

function listHandlers(list: ListController): KeyHandlers {
  const page = (pages: number) => (): void =>
    list.scrollBy(Math.trunc(pages * Math.max(2, list.pageHeight - 2)));
  return {
    "list.down": () => list.move(1),
    "list.up": () => list.move(-1),
    "list.scrollDown": () => list.scrollBy(1),
    "list.scrollUp": () => list.scrollBy(-1),
    "list.pageDown": page(1),
    "list.pageUp": page(-1),
    "list.halfPageDown": page(0.5),
    "list.halfPageUp": page(-0.5),
    "list.top": () => list.toTop(),
    "list.bottom": () => list.toBottom(),
    "list.nextPrompt": () => list.stepPrompt(1),
    "list.previousPrompt": () => list.stepPrompt(-1),
    "list.toggle": () => list.setOpen(),
    "list.open": () => list.setOpen(true),
    "list.close": () => list.setOpen(false),
    "list.clear": () => {
      list.deselect();
      // A host may well have its own use for this key.
      return false;
    },
  };
}

function List(props: TranscriptProps): JSX.Element {
  const renderer = useRenderer();
  const look = useLook();
  const [width, measure] = createWidth();
  const keymap = useKeymap();
  const painter = createPainter(() => list.onMotionChange());
  const marks: Marks = { needle: createMemo(() => props.highlight ?? ""), places: new Map() };
  const rules = createMemo(() => rulesOf(props));
  const list: ListController = new ListController({
    renderer,
    state: untrack(() => props.session.state),
    rules: rules(),
    painter,
    marks,
  });
  createComputed(() => list.setRules(rules()));
  onCleanup(props.session.subscribe((changed, event) => list.onEvent(changed, event)));
  createComputed(
    on(
      () => props.idle,
      () => list.onEvent([], { type: "end" }),
      { defer: true },
    ),
  );
  onCleanup(() => list.dispose());

  useKeys(listHandlers(list), (action) => {
    if (!(props.keys ?? true) || !list.viewport) return false;
    return renderer.currentFocusedEditor
      ? /^list\.(?:page|scroll)/.test(action)
      : hasKeys(renderer, list.viewport);
  });
  onMount(() =>
    props.onReady?.({
      selected: () => list.selected()?.entry,
      turn: () => turnOf(list.state, list.present() ?? ({ index: 0 } as Entry)),
      reveal: (entry, options) => list.reveal(entry, options?.open ?? false),
      follow: () => list.toBottom(),
    }),
  );

  const news = (): string =>
    ` ${look.glyphs.down} ${formatNumber(list.unseen())} new ${look.glyphs.dot} ${keysLabel(keymap(), ["list.bottom"])} `;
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
          list.scrollBy(
            (scroll.direction === "up" ? -WHEEL_LINES : WHEEL_LINES) * (scroll.delta || 1),
          );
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
        paddingRight={props.scrollbar ? 1 : 0}
      >
        <WidthContext.Provider value={() => width() - (props.scrollbar ? 1 : 0)}>
          <PainterContext.Provider value={painter}>
            <MarksContext.Provider value={marks}>
              <For each={list.window()}>
                {(item) => <ItemView item={item} list={list} transcript={props} />}
              </For>
            </MarksContext.Provider>
          </PainterContext.Provider>
        </WidthContext.Provider>
      </box>
      {painter.sheet as unknown as JSX.Element}
      <Show when={props.scrollbar}>
        <Scrollbar list={list} session={props.session} matches={props.matches} />
      </Show>
      <Show when={list.unseen() > 0}>
        <box
          position="absolute"
          right={1}
          bottom={0}
          width={news().length}
          height={1}
          onMouseDown={() => list.toBottom()}
        >
          <Styled rows={[[{ text: news(), color: "accent", inverse: true, bold: true }]]} />
        </box>
      </Show>
    </box>
  );
}

/** A session as a scrolling list. It sticks to the bottom until the reader leaves it, and mounts only the items in view. */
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
