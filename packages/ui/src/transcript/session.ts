import { batch, createSignal } from "solid-js";
import type { SessionEvent } from "#model";
import { createSessionState, type Entry, type SessionState } from "#model";

export type SessionListener = (changed: readonly Entry[], event: SessionEvent) => void;

export interface Session {
  /** Reading it is reactive: the reader runs again after each dispatch. */
  readonly state: SessionState;
  /** The time that running calls count up to, where that is not the time of day. */
  readonly now?: () => number;
  dispatch(events: SessionEvent | readonly SessionEvent[]): void;
  /** Dispatches all that a source yields. When the source ends or throws, the calls it left open become unfinished. */
  consume(
    source: AsyncIterable<SessionEvent | readonly SessionEvent[]> | Iterable<SessionEvent>,
  ): Promise<void>;
  /** Calls the listener after each event, until the returned function is called. */
  subscribe(listener: SessionListener): () => void;
}

/** How long a source that is never waited for may keep keys and frames waiting, in milliseconds. */
const LONGEST_TURN = 12;

/** A store of session events, for `Transcript`. Give `now` to replay a recording in its own time. */
export function createSession(options: { now?: () => number } = {}): Session {
  const state = createSessionState();
  const listeners = new Set<SessionListener>();
  const [track, announce] = createSignal(undefined, { equals: false });

  function apply(event: SessionEvent): void {
    const changed = state.apply(event);
    for (const listener of listeners) listener(changed, event ?? {});
    announce();
  }

  const dispatch: Session["dispatch"] = (events) => {
    if (!Array.isArray(events)) return apply(events as SessionEvent);
    // A request that is answered later in the same list never gets a prompt.
    batch(() => {
      for (const event of events) apply(event);
    });
  };

  return {
    get state() {
      track();
      return state;
    },
    now: options.now,
    dispatch,
    async consume(source) {
      let turnStart = performance.now();
      try {
        for await (const events of source) {
          dispatch(events);
          if (performance.now() - turnStart < LONGEST_TURN) continue;
          await new Promise(setImmediate);
          turnStart = performance.now();
        }
      } finally {
        if (!state.ended) dispatch({ type: "end" });
      }
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
