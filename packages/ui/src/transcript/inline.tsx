import type { BoxRenderable } from "@opentui/core";
import { type JSX, useRenderer } from "@opentui/solid";
import {
  createEffect,
  createMemo,
  createSignal,
  For,
  onCleanup,
  Show,
  untrack,
  useContext,
} from "solid-js";
import { useCallLayout } from "../calls/layout";
import { FolderContext } from "../components/blocks";
import { needsSolid } from "../render/call/rows";
import { itemRows } from "../render/session/item-rows";
import { loadHighlighter } from "../render/text/highlight";
import type { Row } from "../render/text/row";
import { muted } from "../render/text/row";
import { Rows } from "../rows/rows";
import { Narrowed, WidthContext } from "../rows/width";
import { LookContext, useLook } from "../theme/use-look";
import type { BacklogItem } from "./backlog";
import { Backlog } from "./backlog";
import { EntryView } from "./entry-view";
import { createFrameTask } from "./frame-task";
import { ITEM_PADDING } from "./item-view";
import { writeSliced } from "./scrollback";
import type { Session } from "./session";
import { PendingPrompt, type SessionProps, SessionScope } from "./session-scope";
import { isHidden, opensAs } from "./showing";

export type InlineTranscriptProps = SessionProps & {
  /** Drawn under the running calls: a prompt box, say. */
  children?: JSX.Element;
  /** True between turns. The last reply then goes to the scrollback without waiting for what follows it. */
  idle?: boolean;
  /** Called each time the session has ended and all of it is in the scrollback. */
  onDone?: () => void;
};

/** Rows of the screen that are left to the scrollback. */
const KEPT_ROWS = 3;
/** Items that are drawn together. */
const BATCH = 160;

/** Nothing can be opened later, so a prompt is written whole. */
const opens = ({ entry }: BacklogItem, props: SessionProps, isLive: boolean): boolean | undefined =>
  (entry.kind === "text" && entry.role === "user") || opensAs(entry, props, isLive);

/** Final items. Neighbours that are rows alone share one text, which is far cheaper than a tree of nodes for each. */
function FinalItems(props: {
  batch: readonly BacklogItem[];
  transcript: SessionProps;
  width: number;
}): JSX.Element {
  const { transcript } = props;
  const layout = useCallLayout({ registry: transcript.registry })(
    Math.max(1, props.width - ITEM_PADDING),
  );
  const parts: (Row[] | BacklogItem)[] = [];
  for (const item of props.batch) {
    if (isHidden(item.entry, transcript)) continue;
    if (item.entry.kind === "call" && needsSolid(item.entry, transcript.registry)) {
      parts.push(item);
      continue;
    }
    const last = parts.at(-1);
    const rows = Array.isArray(last) ? last : [];
    if (rows !== last) parts.push(rows);
    if (item.hasGap) rows.push([]);
    for (const row of itemRows(
      { ...item, isFinal: true },
      { ...layout, open: opens(item, transcript, false) },
    ))
      rows.push(row);
  }
  return parts.map((part) =>
    Array.isArray(part) ? (
      <box paddingX={1} flexShrink={0}>
        <Rows rows={() => part} />
      </box>
    ) : (
      <InlineItem item={part} track={() => {}} transcript={transcript} />
    ),
  );
}

function InlineItem(props: {
  item: BacklogItem;
  track: () => void;
  transcript: SessionProps;
  isLive?: boolean;
}): JSX.Element {
  const { entry, kind } = props.item;
  if (isHidden(entry, props.transcript)) return undefined;
  const open = (): boolean | undefined => {
    props.track();
    return opens(props.item, props.transcript, props.isLive === true);
  };
  return (
    <box paddingX={1} paddingTop={props.item.hasGap ? 1 : 0} flexShrink={0}>
      <Narrowed by={ITEM_PADDING}>
        <EntryView
          kind={kind}
          entry={entry}
          trail={props.item.trail}
          track={props.track}
          registry={props.transcript.registry}
          open={open()}
          current={props.isLive && entry.kind === "text"}
          isFinal={!props.isLive}
        />
      </Narrowed>
    </box>
  );
}

/** Gives a function that writes the backlog's final items to the scrollback, with frames between. */
function createWriter(backlog: Backlog, props: InlineTranscriptProps): () => Promise<void> {
  const renderer = useRenderer();
  const look = useLook();
  const folder = useContext(FolderContext);
  let isWriting = false;
  let isMounted = true;
  onCleanup(() => {
    isMounted = false;
  });

  // The scrollback is drawn in a root of its own, which no context reaches.
  const draw = (batch: readonly BacklogItem[], width: number): JSX.Element => (
    <LookContext.Provider value={{ ...look, motion: "off" }}>
      <FolderContext.Provider value={folder}>
        <WidthContext.Provider value={() => width}>
          <FinalItems batch={batch} transcript={props} width={width} />
        </WidthContext.Provider>
      </FolderContext.Provider>
    </LookContext.Provider>
  );

  return async () => {
    if (isWriting) return;
    isWriting = true;
    // What is written cannot be coloured later.
    await loadHighlighter();
    while (backlog.items.length > 0 && isMounted) {
      const batch = backlog.items.splice(0, BATCH);
      writeSliced(renderer, (width) => draw(batch, width));
      await renderer.idle();
    }
    isWriting = false;
    if (isMounted && props.session.state.ended) props.onDone?.();
  };
}

function Footer(props: InlineTranscriptProps): JSX.Element {
  const renderer = useRenderer();
  const look = useLook();
  const backlog = new Backlog();
  const write = createWriter(backlog, props);
  const [track, refresh] = createSignal(undefined, { equals: false });
  const task = createFrameTask(renderer, refresh);
  onCleanup(task.cancel);

  const settle = (isEnd: boolean): void => {
    if (isEnd) backlog.end();
    if (isEnd || backlog.items.length > 0) void write();
    task.requestSoon();
  };
  const state = untrack(() => props.session.state);
  backlog.update(state.entries);
  settle(state.ended);
  onCleanup(
    props.session.subscribe((changed, event) => {
      backlog.update(changed);
      if (changed.length > 0 || event.type === "end") settle(event.type === "end");
    }),
  );
  createEffect(() => {
    if (!props.idle) return;
    backlog.closeMessage();
    untrack(() => settle(false));
  });

  const mostRows = (): number => Math.max(1, renderer.terminalHeight - KEPT_ROWS);
  const live = createMemo(() => {
    track();
    const items = backlog.live();
    const hidden = Math.max(0, items.length - mostRows());
    return { hidden, items: new Map(items.slice(hidden).map((item) => [item.entry, item])) };
  });
  let rows = 1;
  function fit(this: BoxRenderable): void {
    rows = Math.max(1, Math.min(this.height, mostRows()));
    // The screen cannot be resized in the middle of a frame.
    queueMicrotask(() => {
      if (!renderer.isDestroyed) renderer.footerHeight = rows;
    });
  }

  return (
    <box position="absolute" bottom={0} width="100%" onSizeChange={fit}>
      <For each={[...live().items.keys()]}>
        {(entry) => (
          <InlineItem
            item={{
              kind: "entry",
              entry,
              trail: live().items.get(entry)?.trail ?? "",
              hasGap: entry.kind === "text",
            }}
            track={track}
            transcript={props}
            isLive
          />
        )}
      </For>
      <Show when={live().hidden > 0}>
        <Rows rows={() => [[muted(`   ${look.glyphs.ellipsis} and ${live().hidden} more`)]]} />
      </Show>
      <PendingPrompt {...props} />
      {props.children}
    </box>
  );
}

/**
 * A session for a program that does not take the whole screen. Finished calls go to the terminal's own scrollback,
 * once, and running ones animate below. It switches the renderer to its split-footer mode and sizes the footer.
 */
export function InlineTranscript(props: InlineTranscriptProps): JSX.Element {
  const renderer = useRenderer();
  if (renderer.screenMode !== "split-footer") renderer.screenMode = "split-footer";
  if (renderer.externalOutputMode !== "capture-stdout")
    renderer.externalOutputMode = "capture-stdout";
  return (
    <Show when={props.session} keyed>
      {(session: Session) => (
        <SessionScope session={session}>
          <Footer {...props} session={session} />
        </SessionScope>
      )}
    </Show>
  );
}
