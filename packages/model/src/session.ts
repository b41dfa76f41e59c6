import { asList } from "#text";
import { fileCall, sourcesCall } from "./attachments";
import { type Call, CallRecord } from "./call";
import { EVENT_VERSION, type Role, type SessionEvent, type ToolEvent, type Usage } from "./events";
import { type Flow, flowAt, withPiece } from "./flow";
import { parseEvent } from "./parse-event";
import { isFinished } from "./state";

/** How many levels of subagents nest. A call below that is listed at the top. */
const MAX_DEPTH = 32;

/** A prompt and all that follows it up to the next. What comes before the first prompt belongs to the first turn. */
export interface Turn {
  /** From 1. */
  readonly number: number;
  readonly prompt?: Message;
  /** Its entries are those from `start` up to `end`. */
  readonly start: number;
  readonly end: number;
  /** Where the notices start that came once it had ended, such as those of a slash command. */
  readonly lateNotices?: number;
  readonly usage: Readonly<Usage>;
  readonly time?: { readonly start: number; readonly end: number };
}

export interface Message {
  readonly kind: "text";
  readonly index: number;
  readonly role: Role;
  readonly text: string;
  /** True for a prompt that the user took back. The calls of its turn did happen, so they still count. */
  readonly isRewound?: boolean;
}

export interface Notice {
  readonly kind: "notice";
  readonly index: number;
  readonly level: "info" | "warning" | "error";
  readonly text: string;
}

export type Entry = Call | Message | Notice;

export interface SessionState {
  readonly title?: string;
  readonly agent?: string;
  readonly model?: string;
  readonly mode?: string;
  readonly cwd?: string;
  /** How full the model's context is, in tokens. */
  readonly context: { readonly used?: number; readonly size?: number };
  /** Messages, notices and calls in order of arrival, a subagent's calls included. It only grows. */
  readonly entries: readonly Entry[];
  readonly turns: readonly Turn[];
  /** The calls that are pending or running. */
  readonly open: ReadonlySet<Call>;
  readonly usage: Readonly<Usage>;
  /** The earliest and latest `at` of any event. */
  readonly time?: { readonly start: number; readonly end: number };
  /** Whether the last event was `end`. Another turn may follow it. */
  readonly ended: boolean;
  call(id: string): Call | undefined;
  /** The reducer. It changes this state in place, and returns the entries that the event added or changed. */
  apply(event: SessionEvent): readonly Entry[];
}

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

const depthOf = (call: Call): number => (call.parent ? 1 + depthOf(call.parent) : 0);
const heightOf = (call: Call): number =>
  call.children.reduce((most, child) => Math.max(most, 1 + heightOf(child)), 0);
const isWithin = (call: Call | undefined, ancestor: Call): boolean =>
  call !== undefined && (call === ancestor || isWithin(call.parent, ancestor));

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
  #calls = new Map<string, CallRecord>();
  #messages = new Map<string, GrowingMessage>();
  /** The prompts that have not been taken back. */
  #prompts: GrowingMessage[] = [];
  #jobs = new Set<CallRecord>();
  /** Calls by the id of a parent that has not arrived. */
  #orphans = new Map<string, Set<CallRecord>>();
  /** The newest todo list of the session, and of each subagent. */
  #lists = new Map<CallRecord | undefined, CallRecord>();
  #warnedOfDepth = false;
  #flow?: Flow;

  constructor(private readonly keptOutput?: number) {}

  get flow(): Flow | undefined {
    return this.#flow;
  }

  call(id: string): Call | undefined {
    const call = this.#calls.get(id);
    return call && call.index >= 0 ? call : undefined;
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
      case "tool":
        return this.#tool(event);
      case "file":
        return this.#tool(fileCall(event, this.entries.length));
      case "source": {
        const last = this.entries.at(-1);
        const call = last?.kind === "call" ? last : undefined;
        return this.#tool(sourcesCall(event, call, this.entries.length));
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
        return [...this.#end(), this.#notice("info", "The conversation was cleared.")];
      case "end":
        return this.#end();
      default:
        return this.#update(event);
    }
  }

  #record(id: string): CallRecord {
    let call = this.#calls.get(id);
    if (!call) {
      call = new CallRecord(id, this.keptOutput);
      this.#calls.set(id, call);
    }
    return call;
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

  /** An update that comes before its call is kept, and shows once a `tool` event lists the call. */
  #update(
    event: Extract<SessionEvent, { type: "input" | "output" | "progress" | "permission" }>,
  ): readonly Entry[] {
    const call = this.#record(event.id);
    if (event.type === "input") call.appendInput(event.text);
    else if (event.type === "output") call.appendOutput(event.text, event.at);
    else if (event.type === "progress") call.progress = { done: event.done, total: event.total };
    else if (event.answer !== undefined) call.answer(event.answer, event.at);
    else if (!isFinished(call.status))
      call.ask({ title: event.title, options: event.options }, event.at);
    return call.index < 0 ? NOTHING : [call];
  }

  #tool(event: ToolEvent): readonly Entry[] {
    const call = this.#record(event.id);
    const changed: Entry[] = [call];
    call.merge(event);
    if (call.index < 0) {
      call.index = this.entries.push(call) - 1;
      if (this.#orphans.size > 0) {
        for (const orphan of this.#orphans.get(call.id) ?? []) this.#adopt(call, orphan, changed);
        this.#orphans.delete(call.id);
      }
    }
    if (isFinished(call.status)) this.open.delete(call);
    else this.open.add(call);
    if (call.hasRunningJob) this.#jobs.add(call);
    else if (this.#jobs.size > 0) this.#jobs.delete(call);

    if (event.parent !== undefined && !call.parent) {
      const parent = this.#calls.get(event.parent);
      if (parent && parent.index >= 0) this.#adopt(parent, call, changed);
      else
        this.#orphans.set(
          event.parent,
          (this.#orphans.get(event.parent) ?? new Set<CallRecord>()).add(call),
        );
    }
    if (call.parent) changed.push(call.parent);
    if (call.tool === "todowrite" && call.status === "completed") this.#supersede(call, changed);
    return changed;
  }

  #supersede(call: CallRecord, changed: Entry[]): void {
    const previous = this.#lists.get(call.parent);
    if ((previous && previous.index >= call.index) || asList(call.state.input.todos).length === 0)
      return;
    this.#lists.set(call.parent, call);
    if (!previous) return;
    call.previous = previous;
    previous.isSuperseded = true;
    changed.push(previous);
  }

  #adopt(parent: CallRecord, child: CallRecord, changed: Entry[]): void {
    if (child.parent || isWithin(parent, child)) return;
    if (depthOf(parent) + 1 + heightOf(child) > MAX_DEPTH) {
      const text = `Subagents nest more than ${MAX_DEPTH} deep. Deeper calls are listed at the top level.`;
      if (!this.#warnedOfDepth) changed.push(this.#notice("warning", text));
      this.#warnedOfDepth = true;
      return;
    }
    child.parent = parent;
    if (parent.children.length === 0) parent.children = [child];
    else (parent.children as CallRecord[]).push(child);
    if (changed[0] !== child) changed.push(child);
  }

  #end(): readonly Entry[] {
    const changed = new Set<Entry>();
    const report = (event: ToolEvent): void => {
      for (const entry of this.#tool(event)) changed.add(entry);
    };
    for (const { id, isRefused } of [...this.open]) {
      report({ type: "tool", id, status: "error", reason: isRefused ? "denied" : "unfinished" });
    }
    for (const { id } of [...this.#jobs])
      report({ type: "tool", id, metadata: { job: "unknown" } });
    return [...changed];
  }
}

/** How fast the model's text has been coming, by the time `at`, as far as its events have times. */
export const flowOf = (state: SessionState | undefined, at: number): Flow =>
  flowAt((state as Reducer | undefined)?.flow, at);

/** An empty session. Feed it events with `apply`. */
export const createSessionState = (): SessionState => new Reducer();

/** The same, keeping this many characters at each end of an output that is streamed. */
export const createRoomySession = (keptOutput: number): SessionState => new Reducer(keptOutput);
