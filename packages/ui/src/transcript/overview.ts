import { useRenderer } from "@opentui/solid";
import { type Accessor, createSignal, onCleanup, untrack } from "solid-js";
import type { SessionEvent, SessionState } from "#model";
import { createFrameTask } from "./frame-task";
import type { Session } from "./session";

// Whoever reads `session.state` runs again for each streamed piece, of which there may be thousands a second.

const isStreamed = ({ type }: SessionEvent): boolean =>
  type === "text" || type === "output" || type === "input";

/** A fact about a session that no streamed piece changes. */
export function createFact<Value>(
  session: Session,
  read: (state: SessionState) => Value,
): Accessor<Value> {
  const state = untrack(() => session.state);
  const [fact, setFact] = createSignal(read(state));
  onCleanup(
    session.subscribe((_changed, event) => {
      if (!isStreamed(event)) setFact(() => read(state));
    }),
  );
  return fact;
}

const secondsOf = ({ time }: SessionState): number =>
  time ? Math.floor((time.end - time.start) / 1000) : 0;

/** A session's state, for a line about all of it. Its reader runs once a frame at most, and for a stream once a second. */
export function createOverview(session: Session): Accessor<SessionState> {
  const state = untrack(() => session.state);
  const [overview, refresh] = createSignal(state, { equals: false });
  const task = createFrameTask(useRenderer(), () => refresh(state));
  let entries = state.entries.length;
  let seconds = secondsOf(state);
  onCleanup(task.cancel);
  onCleanup(
    session.subscribe((_changed, event) => {
      const isTicking = isStreamed(event) && entries === state.entries.length;
      if (isTicking && seconds === secondsOf(state)) return;
      entries = state.entries.length;
      seconds = secondsOf(state);
      // A stream is drawn on the beat, and its seconds need no frame of their own.
      if (isTicking) task.requestOnBeat();
      else task.requestSoon();
    }),
  );
  return overview;
}
