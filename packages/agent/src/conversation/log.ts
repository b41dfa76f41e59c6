import { existsSync } from "node:fs";
import type { SessionEvent, SessionState } from "#model";
import { createSessionState } from "#model";
import type { Recording } from "../recording/read";
import { readRecording } from "../recording/read";
import { isSameFile, Recorder } from "../recording/recorder";
import { TurnIds } from "./ids";

/** A session, and the way to apply an event to it. */
export type SessionStore = { readonly state: SessionState; dispatch(event: SessionEvent): void };

export type RecordingOptions = {
  /** A file to save the session in, as events. */
  record?: string;
  /** A recording to go on from. With the same file as `record`, that is added to, and need not exist yet. */
  resume?: string;
};

export type LogOptions = RecordingOptions & {
  /** Makes the session that events are applied to: at the start, and again after each `clear` or `resume`. */
  createStore?(): SessionStore;
  /** Hears of each event as it happens, and so of none that was resumed. */
  onEvent?(event: SessionEvent): void;
};

function createPlainStore(): SessionStore {
  const state = createSessionState();
  return { state, dispatch: (event) => void state.apply(event) };
}

const lastClear = (events: readonly SessionEvent[]): number =>
  events.findLastIndex(({ type }) => type === "clear");

/** All that has happened in a conversation. Each event goes from here to the session, the recording and the listeners. */
export class Log {
  state!: SessionState;
  ids!: TurnIds;
  /** The data of the `history` events since the last `clear`. */
  history: unknown[] = [];
  /** How many times the conversation has been cleared. */
  thread = 0;
  /** False while a turn runs. */
  isBetweenTurns = true;
  #store!: SessionStore;
  #recorder?: Recorder;
  readonly #seenIds = new Set<string>();
  readonly #listeners = new Set<(event: SessionEvent) => void>();
  /** A listener may cause events itself. The others must still hear of all in order. */
  readonly #untold: SessionEvent[] = [];

  constructor(private readonly options: LogOptions) {
    this.#startAfresh();
  }

  /** Takes the file to record to, and brings back the session to go on from. */
  async open(): Promise<void> {
    const { record, resume } = this.options;
    const isContinued = isSameFile(record, resume);
    if (record !== undefined)
      this.#recorder = new Recorder(record, {
        isContinued,
        onFailure: ({ message }) => this.notify("error", `${message} The recording has stopped.`),
      });
    if (resume === undefined || (resume === record && !existsSync(resume))) return;
    const { events, warning } = await readRecording(resume);
    const start = lastClear(events) + 1;
    for (const [index, event] of events.entries()) {
      if (!isContinued) this.#recorder?.write(event);
      if (index >= start) this.#show(event);
      else this.#noteId(event);
      if (index === start - 1) this.#retireIds();
    }
    this.ids.beginTurn();
    // A damaged line stays in a file that is added to, and so does the warning.
    const isSaid = this.state.entries.some((entry) => "level" in entry && entry.text === warning);
    if (warning && !isSaid) this.notify("warning", warning);
  }

  /** Lets the recording replace its file. */
  beginRecording(): void {
    this.#recorder?.begin();
  }

  dispatch(event: SessionEvent): void {
    const stamped = { ...event, at: event.at ?? Date.now() };
    if (stamped.type === "notice" && this.isBetweenTurns && this.state.turns[0]?.prompt)
      stamped.afterTurn = true;
    this.#recorder?.write(stamped);
    this.options.onEvent?.(stamped);
    this.#show(stamped);
  }

  notify(level: "info" | "warning" | "error", text: string): void {
    this.dispatch({ type: "notice", level, text });
  }

  subscribe(listener: (event: SessionEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Goes on with an empty session, or with that of a recording. Our own recording keeps all that came before. */
  restart(recording?: Recording): void {
    const { agent, model, mode, cwd, context } = this.state;
    const clear = { type: "clear", at: Date.now() } as const;
    this.#recorder?.write(clear);
    this.thread += 1;
    this.#startAfresh();
    this.#tell(clear);
    this.dispatch({ type: "session", agent, model, mode, cwd });
    if (context.size !== undefined) this.dispatch({ type: "context", size: context.size });
    const { events = [], warning } = recording ?? {};
    for (const event of events.slice(lastClear(events) + 1)) {
      const adopted = this.ids.adopt(event);
      this.#recorder?.write(adopted);
      this.#show(adopted);
    }
    this.ids.beginTurn();
    if (warning) this.notify("warning", warning);
  }

  /** Throws where the recording is incomplete. */
  close(): void {
    if (!this.state.ended) this.dispatch({ type: "end" });
    this.#recorder?.close();
  }

  #startAfresh(): void {
    this.#store = this.options.createStore?.() ?? createPlainStore();
    this.state = this.#store.state;
    this.history = [];
    this.#retireIds();
  }

  #retireIds(): void {
    this.ids = new TurnIds(this.state, new Set(this.#seenIds));
    this.ids.beginTurn();
  }

  #noteId(event: SessionEvent): void {
    if ("id" in event && event.id !== undefined) this.#seenIds.add(event.id);
  }

  #show(event: SessionEvent): void {
    this.#noteId(event);
    if (event.type === "history") this.history.push(event.data);
    this.#store.dispatch(event);
    this.#tell(event);
  }

  #tell(event: SessionEvent): void {
    this.#untold.push(event);
    if (this.#untold.length > 1) return;
    try {
      for (const next of this.#untold) for (const listener of this.#listeners) listener(next);
    } finally {
      this.#untold.length = 0;
    }
  }
}
