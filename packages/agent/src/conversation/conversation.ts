import type { Agent, Call, SessionEvent, SessionState, SlashCommand } from "#model";
import { asFields, asText, outcomeOf } from "#model";
import { asString, isFinished, parseEvent } from "#model/internal";
import { TurnIds } from "./ids";
import { Requests } from "./requests";

export type ConversationOptions = {
  /** The session that `dispatch` applies events to. */
  state: SessionState;
  dispatch(event: SessionEvent): void;
  /** Called when anything here but the session has changed. */
  onChange?(): void;
  isAttended: boolean;
  commands?: readonly SlashCommand[];
  history?: readonly unknown[];
};

/** What one run of an agent starts from, and where its events go beside the session. */
export type AgentRun = {
  /** The events of a resumed session. */
  earlier: readonly SessionEvent[];
  history: readonly unknown[];
  record(event: SessionEvent): void;
  onOpen(): void;
  /** Tells the user at once. A screen puts its own here. */
  warn(text: string): void;
};

export type Phase = "starting" | "idle" | "working" | "cancelling";

type Turn = { abort: AbortController; abandon(): void; isOver?: boolean; hasFailed?: boolean };

/** How long an agent that never waits may keep keys and frames waiting, in milliseconds. */
const LONGEST_RUN = 12;

/** An error's message, and those of its causes that say more. */
function causesOf(error: unknown, depth = 0): string {
  const { message, cause } = asFields(error);
  const own = asString(message) || asText(error);
  const deeper = cause === undefined || depth > 3 ? "" : causesOf(cause, depth + 1);
  return own.includes(deeper) ? own : `${own}: ${deeper}`;
}

const isInJob = ({ parent }: Call): boolean =>
  parent !== undefined && (outcomeOf(parent) === "started" || isInJob(parent));

/** The turn loop: it gives an agent the user's messages one at a time, and its events to the session. */
export class Conversation {
  phase: Phase = "starting";
  /** How many turns have begun. */
  turns = 0;
  /** Messages that wait for their turn. */
  readonly queue: string[] = [];
  /** After a turn that was cancelled or failed, the queue waits for the user. */
  isHeld = false;
  /** The last turn's message, where that turn failed. */
  failedMessage?: string;
  /** What the last turn threw. */
  error?: unknown;
  readonly requests: Requests;
  /** Settles once the agent has opened. */
  readonly opened: Promise<void>;
  readonly #ids: TurnIds;
  readonly #history: unknown[];
  readonly #quitting = new AbortController();
  #agentCommands: readonly SlashCommand[] = [];
  #turn?: Turn;
  #running: Promise<void> = Promise.resolve();
  #replies = 0;

  constructor(
    private readonly agent: Agent,
    private readonly options: ConversationOptions,
  ) {
    if (typeof agent !== "function")
      throw new TypeError(
        "An agent is a generator function, or what a connector such as aiSdkAgent returns.",
      );
    const { state, isAttended, history = [] } = options;
    this.#ids = new TurnIds(state);
    this.#ids.beginTurn();
    this.#history = [...history];
    this.requests = new Requests({
      state,
      isAttended,
      ids: this.#ids,
      dispatch: this.#dispatch,
      onChange: this.#changed,
    });
    this.opened = Promise.resolve().then(() => this.#open());
  }

  get commands(): readonly SlashCommand[] {
    const own = this.options.commands ?? [];
    return [
      ...own,
      ...this.#agentCommands.filter(({ name }) => !own.some((command) => command.name === name)),
    ];
  }

  /** Runs a command, or puts a message in the queue. Either way, a queue that was held goes on. */
  send(text: string): void {
    const [, name, argument = ""] = /^\/(\S+)\s*(.*)$/s.exec(text.trim()) ?? [];
    const command = this.commands.find((candidate) => candidate.name === name);
    if (command?.run) {
      void this.#runCommand(command, argument);
      return;
    }
    if (text.trim() !== "") this.queue.push(text);
    this.isHeld = false;
    this.#advance();
  }

  /** Takes the newest message out of the queue. */
  withdraw(): string | undefined {
    const text = this.queue.pop();
    this.#changed();
    return text;
  }

  retry(): void {
    if (this.failedMessage === undefined || this.phase !== "idle") return;
    this.queue.unshift(this.failedMessage);
    this.send("");
  }

  /** Asks the agent to end its turn. The second time, the turn ends whatever the agent does. */
  cancel(): void {
    const turn = this.#turn;
    if (!turn) return;
    if (this.phase === "cancelling") turn.abandon();
    this.phase = "cancelling";
    this.#changed();
    turn.abort.abort();
  }

  /** Resolves once no turn is left to run. */
  async settled(): Promise<void> {
    await this.opened;
    while (this.#turn) await this.#running;
  }

  /** Ends the session. Rejects where the agent says that it was left broken. */
  async close(): Promise<void> {
    this.#quitting.abort();
    if (this.#turn) this.#turn.isOver = true;
    this.#turn?.abort.abort();
    try {
      await this.agent.close?.();
    } finally {
      if (!this.options.state.ended) this.#dispatch({ type: "end" });
    }
  }

  readonly #changed = (): void => this.options.onChange?.();

  readonly #dispatch = (event: SessionEvent): void =>
    this.options.dispatch({ ...event, at: event.at ?? Date.now() });

  readonly #emit = (given: SessionEvent | string): void => {
    const parsed =
      typeof given === "string"
        ? ({ type: "text", id: `reply-${this.#replies}`, text: given } as const)
        : parseEvent(given);
    if (!parsed || parsed.type === "end") return;
    if (parsed.type === "history") this.#history.push(parsed.data);
    if (parsed.type === "notice" && parsed.level === "error" && this.#turn)
      this.#turn.hasFailed = true;
    const event = this.#ids.apply(parsed);
    if (event.type === "tool" && !this.options.state.call(event.id)) this.#replies += 1;
    // A change of status would take the request off the screen, with the agent still waiting.
    if (event.type === "tool" && event.status === "running" && this.requests.awaits(event.id))
      event.status = undefined;
    this.#denyRefused("id" in event ? event.id : undefined);
    this.#dispatch(event);
  };

  /** An agent need not report a call that was refused. Once it has gone on to something else, that call is over. */
  #denyRefused(except?: string): void {
    for (const id of this.requests.refused) {
      if (id === except) continue;
      this.requests.refused.delete(id);
      if (!isFinished(this.options.state.call(id)?.status ?? "error"))
        this.#dispatch({ type: "tool", id, status: "error", reason: "denied" });
    }
  }

  async #open(): Promise<void> {
    const { signal } = this.#quitting;
    await this.agent.open?.({
      signal,
      ask: this.requests.askUntil(signal),
      history: this.#history,
      isAttended: this.options.isAttended,
      emit: this.#emit,
      setCommands: (commands) => {
        this.#agentCommands = commands;
        this.#changed();
      },
    });
    this.phase = "idle";
    this.#advance();
  }

  async #runCommand(command: SlashCommand, argument: string): Promise<void> {
    try {
      const message = await command.run?.(argument, {
        ask: this.requests.askUntil(this.#quitting.signal),
        emit: this.#emit,
      });
      if (typeof message !== "string") return;
      this.queue.push(message);
      this.send("");
    } catch (error) {
      this.#dispatch({
        type: "notice",
        level: "error",
        text: `/${command.name} failed: ${causesOf(error)}`,
      });
    }
  }

  #advance(): void {
    const message =
      this.phase === "idle" && !this.isHeld && !this.#quitting.signal.aborted
        ? this.queue.shift()
        : undefined;
    if (message !== undefined) this.#running = this.#run(message);
    this.#changed();
  }

  async #run(message: string): Promise<void> {
    const turn: Turn = { abort: new AbortController(), abandon() {} };
    const abandoned = new Promise<"abandoned">((resolve) => {
      turn.abandon = () => resolve("abandoned");
    });
    this.#turn = turn;
    this.phase = "working";
    this.failedMessage = undefined;
    this.error = undefined;
    this.turns += 1;
    this.#ids.beginTurn();
    this.#dispatch({ type: "text", role: "user", text: message });
    try {
      if ((await Promise.race([this.#consume(message, turn), abandoned])) === "abandoned") {
        turn.isOver = true;
        await this.agent.stop?.();
      }
    } catch (error) {
      // Most agents end a cancelled turn by throwing.
      if (!turn.abort.signal.aborted) {
        this.error = error ?? new Error("The agent failed.");
        this.#emit({ type: "notice", level: "error", text: causesOf(this.error) });
      }
    }
    if (!this.#quitting.signal.aborted) this.#finish(message, turn);
    this.#turn = undefined;
    this.phase = "idle";
    this.#advance();
  }

  async #consume(message: string, turn: Turn): Promise<void> {
    const { signal } = turn.abort;
    let pausedAt = Date.now();
    for await (const event of this.agent(message, {
      signal,
      ask: this.requests.askUntil(signal),
      history: [...this.#history],
    })) {
      if (turn.isOver) return;
      this.#emit(event);
      if (Date.now() - pausedAt < LONGEST_RUN) continue;
      await new Promise(setImmediate);
      pausedAt = Date.now();
    }
  }

  #finish(message: string, turn: Turn): void {
    const { state } = this.options;
    const isCancelled = turn.abort.signal.aborted;
    // A request that the agent left open has nobody to hear its answer.
    turn.abort.abort();
    this.#denyRefused();
    for (const call of [...state.open].filter((open) => !isInJob(open))) {
      this.#dispatch({
        type: "tool",
        id: call.id,
        status: "error",
        reason: isCancelled ? "cancelled" : "unfinished",
      });
    }
    const last = state.entries.at(-1);
    if (isCancelled && last?.kind !== "notice")
      this.#dispatch({ type: "notice", level: "warning", text: "The turn was cancelled." });
    if (turn.hasFailed && !isCancelled) this.failedMessage = message;
    this.queue.unshift(...[...this.requests.unread].map(({ text }) => text));
    this.requests.unread.clear();
    this.isHeld = isCancelled || this.failedMessage !== undefined;
  }
}
