import type { Agent, CommandContext, SessionEvent, SessionState, SlashCommand } from "#model";
import type { Recording } from "../recording/read";
import { readRecording } from "../recording/read";
import { causesOf } from "./causes";
import { Intake } from "./intake";
import type { LogOptions } from "./log";
import { Log } from "./log";
import type { PolicyOptions } from "./policy";
import { Policy } from "./policy";
import type { Queued } from "./queue";
import { Queue } from "./queue";
import { Requests } from "./requests";
import type { TurnSource } from "./turn";
import { RunningTurn } from "./turn";

export type LoopOptions = PolicyOptions &
  LogOptions & {
    isAttended: boolean;
    /** Called when anything here but the session has changed. */
    onChange?(): void;
    /** These come before the agent's own of the same name. */
    commands?: readonly SlashCommand[];
    /** These give way to the agent's own. */
    fallbackCommands?: readonly SlashCommand[];
    /** A command's `quit`. Default: `close`. */
    onQuit?(): void;
    /** A command's `suspend`. Default: it only calls the function. */
    suspend?: CommandContext["suspend"];
    /** Whether the queue waits for the user after a turn that was cancelled or failed. Default: true. */
    holdsQueue?: boolean;
  };

export type Phase = "starting" | "idle" | "working" | "cancelling";

/** The turn loop: it gives an agent the user's messages one at a time, and its events to the session. */
export class TurnLoop {
  /** How many turns have begun. */
  turns = 0;
  /** After a turn that was cancelled or failed, the queue waits for the user. */
  isHeld = false;
  /** The last turn's message, where that turn failed. */
  failedMessage?: string;
  /** What the last turn threw. */
  error?: unknown;
  readonly requests: Requests;
  /** Settles once the session has the events of `resume`. */
  readonly loaded: Promise<void>;
  /** Settles once the agent has opened. */
  readonly opened: Promise<void>;
  readonly #log: Log;
  readonly #intake: Intake;
  readonly #queue = new Queue();
  readonly #quitting = new AbortController();
  /** The turns that the agent has begun by itself. They go before the queue. */
  readonly #ownTurns: TurnSource[] = [];
  #agentCommands: readonly SlashCommand[] = [];
  /** How many openings and resets of the agent are under way. */
  #starts = 1;
  #turn?: RunningTurn;
  #running: Promise<void> = Promise.resolve();
  #resetting: Promise<void> = Promise.resolve();
  #closed?: Promise<void>;

  constructor(
    private readonly agent: Agent,
    private readonly options: LoopOptions,
  ) {
    if (typeof agent !== "function")
      throw new TypeError(
        "An agent is a generator function, or what a connector such as aiSdkAgent returns.",
      );
    const log = new Log(options);
    const policy = new Policy(options, (text) => log.notify("warning", text));
    const { isAttended } = options;
    const queue = this.#queue;
    this.#log = log;
    this.requests = new Requests({ log, policy, queue, isAttended, onChange: this.#changed });
    this.#intake = new Intake(log, this.requests);
    this.loaded = log.open().then(() => policy.allowed.load());
    this.opened = this.loaded.then(() => this.#open());
    // No turn will come for what waits. The failure itself is for whoever awaits `opened`.
    this.opened.catch(() => queue.dropAll());
  }

  get state(): SessionState {
    return this.#log.state;
  }

  get phase(): Phase {
    if (this.#starts > 0) return "starting";
    if (!this.#turn) return "idle";
    return this.#turn.stoppedFor === "user" ? "cancelling" : "working";
  }

  /** Messages that wait for their turn. */
  get queue(): readonly string[] {
    return this.#queue.texts;
  }

  get commands(): readonly SlashCommand[] {
    const { commands = [], fallbackCommands = [] } = this.options;
    const all = [...commands, ...this.#agentCommands, ...fallbackCommands];
    return all.filter(
      (command, index) => all.findIndex(({ name }) => name === command.name) === index,
    );
  }

  subscribe(listener: (event: SessionEvent) => void): () => void {
    return this.#log.subscribe(listener);
  }

  /** Adds an event that is the host's and not the agent's, so it has no bearing on how the turn went. */
  emit(event: SessionEvent): void {
    this.#intake.take(event);
  }

  /** Runs a command, or puts a message in the queue. Resolves once that is over, however it went. */
  send(text: string): Promise<void> {
    const [, name, argument = ""] = /^\/(\S+)\s*(.*)$/s.exec(text.trim()) ?? [];
    const command = this.commands.find((candidate) => candidate.name === name);
    return command?.run ? this.#runCommand(command, argument) : this.say(text);
  }

  /** Puts a message in the queue, even if it looks like a command. A queue that was held goes on. */
  async say(text: string): Promise<void> {
    if (this.#closed) return;
    const queued = text.trim() === "" ? undefined : this.#queue.add(text);
    this.isHeld = false;
    this.#advance();
    await queued?.ended;
  }

  /** Takes the newest message out of the queue. */
  withdraw(): string | undefined {
    const text = this.#queue.drop();
    this.#changed();
    return text;
  }

  retry(): void {
    if (this.failedMessage === undefined || this.phase !== "idle") return;
    this.#queue.addFirst(this.failedMessage);
    void this.say("");
  }

  /** Asks the agent to end its turn. The second time, the turn ends whatever the agent does. */
  cancel(): void {
    if (this.phase === "cancelling") this.#turn?.abandon();
    else this.#turn?.stop("user");
    this.#changed();
  }

  /** Moves the agent on to its next mode. Says whether it has modes. */
  nextMode(): boolean {
    return this.agent.nextMode?.() ?? false;
  }

  /** Empties the session and the agent's history. */
  clear(): Promise<void> {
    return this.#restart();
  }

  /** Goes on from a recording. Where that cannot be read, nothing changes. */
  async resume(file: string): Promise<void> {
    await this.#restart(await readRecording(file));
  }

  /** Resolves once no turn is left to run. */
  async settled(): Promise<void> {
    await this.opened;
    await this.#resetting;
    while (this.#turn) await this.#running;
  }

  /** Ends the session. Rejects where the agent says that it was left broken, or the recording is incomplete. */
  close(): Promise<void> {
    this.#closed ??= this.#close();
    return this.#closed;
  }

  readonly #changed = (): void => this.options.onChange?.();

  async #close(): Promise<void> {
    this.#quitting.abort();
    this.#turn?.leave();
    try {
      await this.loaded.catch(() => {});
      await this.agent.close?.();
    } finally {
      this.#queue.dropAll();
      this.#log.close();
    }
  }

  async #open(): Promise<void> {
    const { signal } = this.#quitting;
    if (signal.aborted) return;
    await this.agent.open?.({
      signal,
      ask: this.requests.askFor({ signal }),
      history: this.#log.history,
      thread: this.#log.thread,
      isAttended: this.options.isAttended,
      emit: (event) => void (this.#turn ?? this.#intake).take(event),
      setCommands: (commands) => {
        this.#agentCommands = commands;
        this.#changed();
      },
      beginTurn: (source) => {
        this.#ownTurns.push(source);
        this.#advance();
      },
    });
    this.#log.beginRecording();
    this.#starts -= 1;
    this.#advance();
  }

  #restart(recording?: Recording): Promise<void> {
    this.#starts += 1;
    this.#turn?.abandon();
    this.#turn?.finish();
    this.#queue.dropAll();
    this.#ownTurns.length = 0;
    this.#log.restart(recording);
    this.#resetting = this.#resetAgent(this.#resetting);
    this.#changed();
    return this.#resetting;
  }

  async #resetAgent(earlier: Promise<void>): Promise<void> {
    try {
      await Promise.all([this.opened, earlier, this.#running]);
      if (!this.#closed) await this.agent.reset?.([...this.#log.history]);
    } catch (error) {
      this.#log.notify("error", causesOf(error));
    }
    this.failedMessage = undefined;
    this.isHeld = false;
    this.#starts -= 1;
    this.#advance();
  }

  async #runCommand(command: SlashCommand, argument: string): Promise<void> {
    const { onQuit, suspend } = this.options;
    try {
      if (this.#starts > 0) await this.loaded;
      const message = await command.run?.(argument, {
        ask: this.requests.askFor({ signal: this.#quitting.signal }),
        emit: (event) => this.emit(event),
        commands: this.commands,
        clear: () => this.clear(),
        resume: (file) => this.resume(file),
        quit: onQuit ?? (() => void this.close().catch(() => {})),
        suspend: suspend ?? (async (action) => await action()),
      });
      if (typeof message === "string") await this.say(message);
    } catch (error) {
      this.#log.notify("error", `/${command.name} failed: ${causesOf(error)}`);
    }
  }

  #advance(): void {
    if (this.phase === "idle" && !this.#quitting.signal.aborted) {
      const own = this.#ownTurns.shift();
      const queued = own || this.isHeld ? undefined : this.#queue.takeFirst();
      if (own) this.#running = this.#run(own);
      if (queued) this.#running = this.#run((context) => this.agent(queued.text, context), queued);
    }
    this.#changed();
  }

  async #run(source: TurnSource, message?: Queued): Promise<void> {
    const log = this.#log;
    const stopAgent = (): unknown => this.agent.stop?.();
    const turn = new RunningTurn({ log, intake: this.#intake, requests: this.requests, stopAgent });
    this.#turn = turn;
    log.isBetweenTurns = false;
    this.failedMessage = undefined;
    this.error = undefined;
    this.turns += 1;
    log.ids.beginTurn();
    if (message) log.dispatch({ type: "text", role: "user", text: message.text });
    await turn.run(source);
    const hasFailed = turn.hasFailed && !turn.stoppedFor;
    this.error = turn.error;
    this.failedMessage = hasFailed ? message?.text : undefined;
    if (hasFailed || turn.stoppedFor === "user") this.isHeld = this.options.holdsQueue ?? true;
    log.isBetweenTurns = true;
    this.#turn = undefined;
    message?.end();
    this.#advance();
  }
}
