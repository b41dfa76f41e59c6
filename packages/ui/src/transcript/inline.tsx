import type { BoxRenderable, CliRenderer } from "@opentui/core";
import { type JSX, useRenderer } from "@opentui/solid";
import { createComputed, on, onCleanup, Show, untrack, useContext } from "solid-js";
import { FolderContext } from "../components/blocks";
import { CapturesPrintsContext } from "../host/prints";
import { loadHighlighter } from "../render/text/highlight";
import type { Row } from "../render/text/row";
import type { Finished } from "../render/view/inline-view";
import { InlineView } from "../render/view/inline-view";
import type { Viewport } from "../render/view/settings";
import { Rows } from "../rows/rows";
import { WidthContext } from "../rows/width";
import { inlineRowsAt } from "../screen/frame";
import { LookContext, useLook } from "../theme/use-look";
import { createCanvas, MARGINS } from "./canvas";
import { ListedCall } from "./mounted-call";
import { writeSliced } from "./scrollback";
import type { Session } from "./session";
import { PendingPrompt, type SessionProps, SessionScope } from "./session-scope";
import { createSettings } from "./settings";

export type InlineTranscriptProps = SessionProps & {
  /** Drawn under the running calls: a prompt box, say. */
  children?: JSX.Element;
  /** True between turns. The last reply then goes to the scrollback without waiting for what follows it. */
  idle?: boolean;
  /** Called each time the session has ended and all of it is in the scrollback. */
  onDone?: () => void;
};

/** Items that are drawn together. */
const BATCH = 160;

/** Neighbours that are rows alone share one text, which is far cheaper than a node for each. */
function FinishedItems(props: { items: readonly Finished[] }): JSX.Element {
  const parts: (Row[] | Finished)[] = [];
  let rows: Row[] = [];
  for (const item of props.items) {
    if (item.hasGap) rows.push([]);
    for (const row of item.rows ?? []) rows.push(row);
    if (item.rows) continue;
    parts.push(rows, item);
    rows = [];
  }
  parts.push(rows);
  return parts
    .filter((part) => !Array.isArray(part) || part.length > 0)
    .map((part) => (
      <box paddingX={1} flexShrink={0}>
        {Array.isArray(part) ? <Rows rows={() => part} /> : <ListedCall drawing={part} />}
      </box>
    ));
}

/** A frame that is dropped has no event, and a renderer whose frames follow each other is never idle. */
function endOfFrame(renderer: CliRenderer): Promise<unknown> {
  const drawn = new Promise((resolve) => renderer.once("frame", resolve));
  return Promise.race([drawn, renderer.idle()]);
}

type WriterParts = {
  view: InlineView;
  viewport(): Viewport;
  /** Called when rows have left the view, just before they are written. */
  onTaken(): void;
  onDone(): void;
};

/** Gives a function that writes what the view has finished to the scrollback, with frames between. */
function createWriter({ view, viewport, onTaken, onDone }: WriterParts): () => Promise<void> {
  const renderer = useRenderer();
  const look = useLook();
  const folder = useContext(FolderContext);
  const othersPrint = !useContext(CapturesPrintsContext);
  let isWriting = false;
  let isMounted = true;
  onCleanup(() => {
    isMounted = false;
  });

  // The scrollback is drawn in a root of its own, which no context reaches.
  const draw = (items: readonly Finished[], width: number): JSX.Element => (
    <LookContext.Provider value={{ ...look, motion: "off" }}>
      <FolderContext.Provider value={folder}>
        <WidthContext.Provider value={() => Math.max(1, width - MARGINS)}>
          <FinishedItems items={items} />
        </WidthContext.Provider>
      </FolderContext.Provider>
    </LookContext.Provider>
  );

  return async () => {
    if (isWriting) return;
    isWriting = true;
    // What is written cannot be coloured later.
    await loadHighlighter();
    // Within a frame, the engine would put off the footer's new height until after the write.
    if (renderer.getSchedulerState().isRendering) await endOfFrame(renderer);
    while (isMounted) {
      const items = view.takeFinished(viewport(), BATCH);
      if (items.length === 0) break;
      onTaken();
      writeSliced(renderer, (width) => draw(items, width), othersPrint);
      await renderer.idle();
    }
    isWriting = false;
    if (isMounted && view.state.ended) onDone();
  };
}

function Footer(props: InlineTranscriptProps): JSX.Element {
  const renderer = useRenderer();
  const { session } = props;
  const settings = createSettings(props);
  const view = untrack(() => new InlineView(session.state, settings()));
  const mostRows = (): number => inlineRowsAt(renderer.terminalHeight);
  const size = () => ({ width: Math.max(1, renderer.width - MARGINS), height: mostRows() });
  const canvas = createCanvas({ session, settings, view, size });
  const liveRows = (): number => canvas.frame()?.rows.length ?? 0;
  /** The rows that the footer needs, which may be more than it gets. */
  let height = 1;

  function resize(): void {
    if (!renderer.isDestroyed) renderer.footerHeight = Math.max(1, Math.min(height, mostRows()));
  }

  function fit(this: BoxRenderable): void {
    height = this.height;
    // The screen cannot be resized in the middle of a frame.
    queueMicrotask(resize);
  }

  /** Frees the lines of the rows that have left. Written above a footer that still had them, they would scroll away. */
  function giveRoom(): void {
    const before = liveRows();
    canvas.paint();
    height += liveRows() - before;
    resize();
  }

  const write = createWriter({
    view,
    viewport: canvas.viewport,
    onTaken: giveRoom,
    onDone: () => props.onDone?.(),
  });

  // What was held back while it landed is due with the frame that shows it at rest.
  createComputed(on([canvas.frame, settings], () => view.isBehind && void write()));
  onCleanup(
    session.subscribe((_changed, { type }) => {
      if (type === "end" || view.isBehind) void write();
    }),
  );
  if (view.state.ended) void write();

  return (
    <box position="absolute" bottom={0} width="100%" onSizeChange={fit}>
      <box height={liveRows()} flexShrink={0} overflow="hidden">
        {untrack(canvas.element)}
      </box>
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
