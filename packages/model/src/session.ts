import { fileCall, sourcesCall } from "./attachments";
import type { Call, CallRecord } from "./call";
import { CallTable } from "./call-table";
import { EVENT_VERSION, type Role, type SessionEvent, type Usage } from "./events";
import { type Flow, flowAt, withPiece } from "./flow";
import { parseEvent } from "./parse-event";
import type { Entry, Message, Notice, SessionState } from "./session-state";

type GrowingMessage = { -readonly [Key in keyof Message]: Message[Key] };

type Stretch = { start: number; end: number };
type GrowingTurn = Stretch & {
  number: number;
  prompt?: Message;
  lateNotices?: number;
  usage: Usage;
  time?: Stretch;
};

function widened(span: Stretch | undefined, at: number): Stretch {
  if (!span) return { start: at, end: at };
  span.start = Math.min(span.start, at);
  span.end = Math.max(span.end, at);
  return span;
}

const NOTHING: readonly Entry[] = [];
const USAGE_FIELDS = ["input", "output", "cached", "cost"] as const;

class Reducer implements SessionState {
  title?: string;
  agent?: string;
  model?: string;
  mode?: string;
  cwd?: string;
  context: SessionState["context"] = {};
  entries: Entry[] = [];
  turns: GrowingTurn[] = [];
  open = new Set<CallRecord>();

  usage: Usage = {};
  time?: { start: number; end: number };
  ended = false;

  #messages = new Map<string, GrowingMessage>();
  /** The prompts that have not been taken back. */
  #prompts: GrowingMessage[] = [];

  #flow?: Flow;

  readonly #calls: CallTable;

  constructor(keptOutput?: number) {
    this.#calls = new CallTable(
      this.entries,
      this.open,
      (text) => this.#notice("warning", text),
      keptOutput,
    );
  }

  get flow(): Flow | undefined {
    return this.#flow;
  }

  call(id: string): Call | undefined {
    return this.#calls.listed(id);
  }

  apply(given: SessionEvent): readonly Entry[] {
    const event = parseEvent(given);
    if (!event) return NOTHING;
    this.ended = event.type === "end";
    if (event.at !== undefined) this.time = widened(this.time, event.at);
    const changed = this.#reduce(event);
    if (changed.length === 0 || event.type === "end") return changed;
    const turn = this.#turn();
    if (event.type === "notice" && event.afterTurn && turn.prompt) turn.lateNotices ??= turn.end;
    turn.end = this.entries.length;
    // A notice, such as one of a rewind, can come long after its turn.
    if (event.at !== undefined && event.type !== "notice") turn.time = widened(turn.time, event.at);
    return changed;
  }

  #turn(): GrowingTurn {
    return this.turns.at(-1) ?? this.#beginTurn(0);
  }

  #beginTurn(start: number): GrowingTurn {
    const turn = { number: this.turns.length + 1, start, end: start, usage: {} };
    this.turns.push(turn);
    return turn;
  }

  #reduce(event: SessionEvent): readonly Entry[] {
    switch (event.type) {
      case "session":
        this.title = event.title ?? this.title;
        this.agent = event.agent ?? this.agent;
        this.model = event.model ?? this.model;
        this.mode = event.mode ?? this.mode;
        this.cwd = event.cwd ?? this.cwd;
        if ((event.version ?? EVENT_VERSION) <= EVENT_VERSION) return NOTHING;
        return [
          this.#notice(
            "warning",
            `Event format ${event.version} is newer than this release: update toolglow.`,
          ),
        ];
      case "text":
        if (event.at !== undefined && event.role !== "user")
          this.#flow = withPiece(this.#flow, event.at, event.text.length);
        return this.#text(event.id, event.role, event.text);
      case "retract":
        return this.#retract(event.id);
      case "tool":
        return this.#calls.report(event);
      case "file":
        return this.#calls.report(fileCall(event, this.entries.length));
      case "source": {
        const last = this.entries.at(-1);
        const call = last?.kind === "call" ? last : undefined;
        return this.#calls.report(sourcesCall(event, call, this.entries.length));
      }
      case "usage":
        for (const field of USAGE_FIELDS) {
          const amount = event[field];
          if (amount === undefined) continue;
          const before = this.usage[field] ?? 0;
          const { usage } = this.#turn();
          this.usage[field] = amount + (event.total ? 0 : before);
          usage[field] = Math.max(0, (usage[field] ?? 0) + amount - (event.total ? before : 0));
        }
        return NOTHING;
      case "context":
        this.context = {
          used: event.used ?? this.context.used,
          size: event.size ?? this.context.size,
        };
        return NOTHING;
      case "history":
        return NOTHING;
      case "notice":
        return [
          ...this.#rewind(event.rewinds ?? 0),
          this.#notice(event.level ?? "info", event.text),
        ];
      case "clear":
        return [...this.#calls.end(), this.#notice("info", "The conversation was cleared.")];
      case "end":
        return this.#calls.end();
      default:
        return this.#calls.update(event);
    }
  }

  #notice(level: Notice["level"], text: string): Notice {
    const notice: Notice = { kind: "notice", index: this.entries.length, level, text };
    this.entries.push(notice);
    return notice;
  }

  #rewind(turns: number): readonly Entry[] {
    const prompts = turns >= 1 ? this.#prompts.splice(-turns) : [];
    for (const prompt of prompts) prompt.isRewound = true;
    return prompts;
  }

  #retract(id: string): readonly Entry[] {
    const message = this.#messages.get(id);
    if (!message || message.role === "user") return NOTHING;
    this.#messages.delete(id);
    message.retracted = message.text;
    message.text = "";
    return [message];
  }

  #text(id: string | undefined, role: Role | undefined, text: string): readonly Entry[] {
    let message = id === undefined ? undefined : this.#messages.get(id);
    if (message && role && role !== message.role) message = undefined;
    if (!message) {
      message = { kind: "text", index: this.entries.length, role: role ?? "assistant", text: "" };
      this.entries.push(message);
      if (role === "user") {
        this.#prompts.push(message);
        (this.#turn().prompt ? this.#beginTurn(message.index) : this.#turn()).prompt = message;
      }
      if (id !== undefined) this.#messages.set(id, message);
    }
    message.text += text;
    return [message];
  }
}

/** How fast the model's text has been coming, by the time `at`, as far as its events have times. */
export const flowOf = (state: SessionState | undefined, at: number): Flow =>
  flowAt((state as Reducer | undefined)?.flow, at);

/** An empty session. Feed it events with `apply`. */
export const createSessionState = (): SessionState => new Reducer();

/** The same, keeping this many characters at each end of an output that is streamed. */
export const createRoomySession = (keptOutput: number): SessionState => new Reducer(keptOutput);
