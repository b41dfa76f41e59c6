import type { BoxRenderable, MouseEvent, Renderable } from "@opentui/core";
import { type JSX, useRenderer } from "@opentui/solid";
import { createComputed, createMemo, createSignal, on, onMount, Show, untrack } from "solid-js";
import type { Call, Entry, Turn } from "#model";
import { formatNumber, turnOf } from "#model";
import { hasKeys } from "../input/focus";
import { keysLabel } from "../input/keymap";
import { onWheel } from "../input/scrolling";
import type { KeyHandlers } from "../input/use-keys";
import { useKeymap, useKeys } from "../input/use-keys";
import type { Listed } from "../render/view/drawings";
import { ListView } from "../render/view/list-view";
import { firstMatchIn, type Marks, MarksContext } from "../rows/marks";
import { Styled } from "../rows/styled";
import { useLook } from "../theme/use-look";
import { createCanvas, MARGINS } from "./canvas";
import { Scrollbar } from "./scrollbar";
import type { Session } from "./session";
import { PendingPrompt, type SessionProps, SessionScope } from "./session-scope";
import { createSettings } from "./settings";

/** While following, up to this many lines stay empty when items close. */
const SLACK = 6;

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

/** Does something to the view, and has the result painted. */
type Act = (action: (view: ListView) => void) => void;

function listHandlers(act: Act, height: () => number): KeyHandlers {
  const doing = (action: (view: ListView) => void) => (): void => act(action);
  const page = (pages: number) =>
    doing((view) => view.scrollBy(Math.trunc(pages * Math.max(2, height() - 2))));
  return {
    "list.down": doing((view) => view.select(1)),
    "list.up": doing((view) => view.select(-1)),
    "list.scrollDown": doing((view) => view.scrollBy(1)),
    "list.scrollUp": doing((view) => view.scrollBy(-1)),
    "list.pageDown": page(1),
    "list.pageUp": page(-1),
    "list.halfPageDown": page(0.5),
    "list.halfPageUp": page(-0.5),
    "list.top": doing((view) => view.scrollTo(0)),
    "list.bottom": doing((view) => view.scrollTo(1)),
    "list.nextPrompt": doing((view) => view.stepPrompt(1)),
    "list.previousPrompt": doing((view) => view.stepPrompt(-1)),
    "list.toggle": doing((view) => view.setOpen()),
    "list.open": doing((view) => view.setOpen(true)),
    "list.close": doing((view) => view.setOpen(false)),
    "list.clear": () => {
      act((view) => view.deselect());
      // A host may well have its own use for this key.
      return false;
    },
  };
}

/** The bar behind the selected item's first row, and its mark in the margin. */
function SelectionBar(props: { line: number }): JSX.Element {
  const look = useLook();
  return (
    <box
      position="absolute"
      top={props.line}
      width="100%"
      height={1}
      zIndex={-1}
      backgroundColor={look.colors.theme.backgroundElement}
    >
      <Styled rows={[[{ text: look.glyphs.selected, color: "accent" }]]} selectable={false} />
    </box>
  );
}

/** Says how much has come in below the reader. */
function News(props: { count: number; onClick: () => void }): JSX.Element {
  const look = useLook();
  const keymap = useKeymap();
  const text = (): string => {
    const { down, dot } = look.glyphs;
    return ` ${down} ${formatNumber(props.count)} new ${dot} ${keysLabel(keymap(), ["list.bottom"])} `;
  };
  return (
    <box
      position="absolute"
      right={1}
      bottom={0}
      width={text().length}
      height={1}
      onMouseDown={props.onClick}
    >
      <Styled rows={[[{ text: text(), color: "accent", inverse: true, bold: true }]]} />
    </box>
  );
}

function List(props: TranscriptProps): JSX.Element {
  const renderer = useRenderer();
  const { session } = props;
  const settings = createSettings(props, () => {
    const { fold, filter, highlight, turns } = props;
    return { fold, filter, highlight, turns, slack: SLACK };
  });
  const view = untrack(() => new ListView(session.state, settings()));
  const marks: Marks = { needle: createMemo(() => props.highlight ?? ""), places: new Map() };
  const [selected, setSelected] = createSignal<Entry>();
  let page: BoxRenderable | undefined;
  /** An entry that was revealed. Where it is mounted, only its layout tells where the match in it is. */
  let sought: Entry | undefined;
  let pressedAt: string | undefined;

  function size(): { width: number; height: number } {
    const { width, height } = page?.getComputedLayout() ?? renderer;
    // Before the first layout, the whole screen is the best guess.
    const room = width > 0 ? { width, height } : renderer;
    return { width: Math.max(1, room.width - MARGINS), height: room.height };
  }

  function seekMatch(mounted: ReadonlyMap<Listed, Renderable>): boolean {
    const entry = sought;
    sought = undefined;
    const node = [...mounted].find(([item]) => item.entry === entry)?.[1];
    const row = node && firstMatchIn(node, marks);
    if (entry && row) view.reveal(entry, { row });
    return Boolean(row);
  }

  const canvas = createCanvas({ session, settings, view, size, onMeasured: seekMatch });
  const { frame } = canvas;
  const unseen = createMemo(() => frame()?.unseen ?? 0);
  const selectedLine = createMemo(() => frame()?.selectedLine);
  createComputed(on(frame, () => setSelected(view.selected)));
  const act: Act = (action) => {
    sought = undefined;
    action(view);
    setSelected(view.selected);
    canvas.request();
  };
  const follow = (): void => act(() => view.scrollTo(1));

  useKeys(
    listHandlers(act, () => size().height),
    (action) => {
      if (!(props.keys ?? true) || !page) return false;
      if (renderer.currentFocusedEditor) return /^list\.(?:page|scroll)/.test(action);
      return hasKeys(renderer, page.parent ?? page);
    },
  );
  onMount(() =>
    props.onReady?.({
      selected,
      turn: () => {
        frame();
        return view.present ? turnOf(view.state, view.present) : view.state.turns[0];
      },
      reveal(entry, options) {
        act(() => view.reveal(entry, options));
        sought = entry;
      },
      follow,
    }),
  );

  const scrollBy = (lines: number): void => act(() => view.scrollBy(lines));

  function onMouseUp(this: BoxRenderable, { button, x, y }: MouseEvent): void {
    // A drag selects text, and opens nothing.
    if (button === 0 && pressedAt === `${x},${y}`) act(() => view.click(y - this.y));
    pressedAt = undefined;
  }

  return (
    <box flexGrow={1} overflow="hidden" onMouseScroll={onWheel(scrollBy)}>
      <box
        ref={(node) => {
          page = node;
        }}
        position="absolute"
        left={0}
        top={0}
        right={props.scrollbar ? 1 : 0}
        bottom={0}
        onMouseDown={({ x, y }) => {
          pressedAt = `${x},${y}`;
        }}
        onMouseUp={onMouseUp}
      >
        <Show when={selectedLine() !== undefined}>
          <SelectionBar line={selectedLine() ?? 0} />
        </Show>
        <MarksContext.Provider value={marks}>{untrack(canvas.element)}</MarksContext.Provider>
      </box>
      <Show when={props.scrollbar}>
        <Scrollbar
          session={session}
          frame={frame()}
          matches={props.matches}
          onJump={(part) => act(() => view.scrollTo(part))}
        />
      </Show>
      <Show when={unseen() > 0}>
        <News count={unseen()} onClick={follow} />
      </Show>
    </box>
  );
}

/** A session as a scrolling list. It sticks to the bottom until the reader leaves it, and draws only what is in view. */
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
