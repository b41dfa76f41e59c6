import type { BoxRenderable } from "@opentui/core";
import { type JSX, useRenderer } from "@opentui/solid";
import { createMemo, createSignal, For, onCleanup, Show, untrack } from "solid-js";
import type { Entry } from "../../../model/src/session";
import { Lines } from "../components/lines";
import { Narrowed } from "../components/width";
import { isMoving, phaseOf } from "../registry/phase";
import { muted } from "../text/line";
import { useLook } from "../theme/look";
import { EntryView } from "./entry-view";
import { ScrollbackQueue } from "./scrollback";
import type { Session } from "./session";
import { PendingPrompt, type SessionProps, SessionScope } from "./session-scope";

export type InlineTranscriptProps = SessionProps & {
  /** Drawn under the running calls: a prompt box, say. */
  children?: JSX.Element;
  /** Called once the session has ended and all of it is in the scrollback. */
  onDone?: () => void;
};

/** Rows of the screen that are left to the scrollback. */
const KEPT_ROWS = 3;

function Footer(props: InlineTranscriptProps): JSX.Element {
  const renderer = useRenderer();
  const look = useLook();
  const [track, refresh] = createSignal(undefined, { equals: false });
  let isScheduled = false;
  const beforeFrame = async (): Promise<void> => {
    isScheduled = false;
    renderer.removeFrameCallback(beforeFrame);
    refresh();
  };
  const schedule = (): void => {
    if (isScheduled) return;
    isScheduled = true;
    renderer.setFrameCallback(beforeFrame);
    renderer.requestRender();
  };

  const state = untrack(() => props.session.state);
  const queue = new ScrollbackQueue({
    renderer,
    look,
    state,
    registry: props.registry,
    onChange: schedule,
    onDone: () => props.onDone?.(),
  });
  queue.onEvent(state.entries, state.ended);
  onCleanup(props.session.subscribe((changed, event) => queue.onEvent(changed, event.type === "end")));
  onCleanup(() => {
    queue.dispose();
    renderer.removeFrameCallback(beforeFrame);
  });

  const mostRows = (): number => Math.max(1, renderer.terminalHeight - KEPT_ROWS);
  const live = createMemo((): Entry[] => {
    track();
    const calls = [...queue.jobs, ...state.open].filter((call) => isMoving(phaseOf(call.state)));
    return [...(queue.message ? [queue.message] : []), ...calls];
  });
  const hidden = (): number => Math.max(0, live().length - mostRows());
  const [height, setHeight] = createSignal(1);
  function fit(this: BoxRenderable): void {
    const rows = setHeight(Math.max(1, Math.min(this.height, mostRows())));
    // The screen cannot be resized in the middle of a frame.
    queueMicrotask(() => {
      if (!renderer.isDestroyed && height() === rows) renderer.footerHeight = rows;
    });
  }

  return (
    <box position="absolute" bottom={0} width="100%" onSizeChange={fit}>
      <box paddingX={1} flexShrink={0}>
        <Narrowed by={2}>
          <For each={live().slice(hidden())}>
            {(entry) => <EntryView entry={entry} track={track} registry={props.registry} />}
          </For>
          <Show when={hidden() > 0}>
            <Lines lines={() => [[muted(`  ${look.glyphs.ellipsis} and ${hidden()} more`)]]} />
          </Show>
        </Narrowed>
      </box>
      <PendingPrompt session={props.session} registry={props.registry} onPermission={props.onPermission} />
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
  if (renderer.externalOutputMode !== "capture-stdout") renderer.externalOutputMode = "capture-stdout";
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
