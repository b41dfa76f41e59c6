import type { Fields, SessionEvent, SlashCommand } from "#model";
import { asFields, asList, asText } from "#text";
import type { Relay } from "../relay";
import { statusEvents } from "./status";

/** The part of the SDK's `Query` that is used. */
export type Query = AsyncIterable<unknown> & {
  interrupt?(): Promise<unknown>;
  close?(): void;
  supportedCommands?(): Promise<readonly SlashCommand[]>;
};

export type MessageReader = { push(record: Fields): SessionEvent[] };

type Parts = {
  relay: Relay;
  reader: Promise<MessageReader>;
  start(prompt: ReadableStream<Fields>): Query;
  onSession(id: string): void;
};

/** Claude Code has no session with the id that it was to go on from. */
export class SessionGone extends Error {}

const saysGone = (text: unknown): boolean => /No conversation found/.test(asText(text));

/** Whether a message shows that the main agent is in a turn. A subagent may work on between turns. */
const isWork = ({ type, parent_tool_use_id: parent }: Fields): boolean =>
  !parent && (type === "assistant" || type === "stream_event");

/** One process of Claude Code, from its start to its end. */
export class ClaudeRun {
  isOver = false;
  /** Set where it ended because its session is not there. */
  gone?: SessionGone;
  readonly query: Query;
  readonly #input: WritableStreamDefaultWriter<Fields>;
  /** Settles with the next result. Set while a turn is open, whoever began it. */
  #turn?: PromiseWithResolvers<void>;
  #hasAnswered = false;

  constructor(private readonly parts: Parts) {
    const { readable, writable } = new TransformStream<Fields, Fields>();
    this.#input = writable.getWriter();
    this.query = parts.start(readable);
    void this.#pump();
  }

  /** Sends a message, and resolves with its turn's end. */
  send(content: string, signal: AbortSignal): Promise<void> {
    if (this.gone) return Promise.reject(this.gone);
    this.#turn ??= Promise.withResolvers();
    const message = { type: "user", parent_tool_use_id: null, message: { role: "user", content } };
    // It fails only where the process has gone, which fails the turn too.
    this.#input.write(message).catch(() => {});
    return this.#interruptible(this.#turn.promise, signal);
  }

  close(): void {
    this.isOver = true;
    this.#turn?.resolve();
    this.query.close?.();
  }

  async #interruptible(turn: Promise<void>, signal: AbortSignal): Promise<void> {
    const interrupt = (): void => void this.query.interrupt?.().catch(() => {});
    signal.addEventListener("abort", interrupt);
    await turn.finally(() => signal.removeEventListener("abort", interrupt));
  }

  /** Claude Code begins a turn by itself when a background job ends. */
  #showOwnTurn(): void {
    const { relay } = this.parts;
    const turn = Promise.withResolvers<void>();
    this.#turn = turn;
    // The loop may come to it only after it has failed.
    turn.promise.catch(() => {});
    relay.link?.beginTurn((context) =>
      relay.during(context, () => this.#interruptible(turn.promise, context.signal)),
    );
  }

  #take(record: Fields, reader: MessageReader): void {
    const { type, subtype, session_id: sessionId } = record;
    const errors = type === "result" && !this.#hasAnswered ? asList(record.errors) : [];
    if (errors.some(saysGone)) throw new SessionGone(asText(errors.find(saysGone)));
    const isRestart = this.#hasAnswered && type === "system" && subtype === "init";
    if (!this.#turn && (isRestart || isWork(record))) this.#showOwnTurn();
    this.parts.relay.push([...reader.push(record), ...statusEvents(record)]);
    if (typeof sessionId === "string" && (type === "assistant" || type === "result"))
      this.parts.onSession(sessionId);
    if (type !== "result") return;
    this.#hasAnswered = true;
    this.#turn?.resolve();
    this.#turn = undefined;
  }

  async #pump(): Promise<void> {
    let failure: unknown = new Error("Claude Code ended in the middle of the turn.");
    try {
      const reader = await this.parts.reader;
      for await (const message of this.query) {
        if (this.isOver) return;
        this.#take(asFields(message), reader);
      }
    } catch (error) {
      if (!this.#hasAnswered && saysGone(error)) this.gone = new SessionGone(asText(error));
      failure = this.gone ?? error;
    }
    this.isOver = true;
    this.#turn?.reject(failure);
  }
}
