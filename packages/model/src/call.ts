import { partialInput } from "#text";
import { NO_OPTION, type PermissionOption, type ToolEvent } from "./events";
import { LiveOutput } from "./live-output";
import {
  type ErrorReason,
  type Fields,
  failedExit,
  isFinished,
  type Progress,
  type ToolState,
  type ToolStatus,
} from "./state";
import type { Traffic } from "./traffic";
import { withTraffic } from "./traffic";

export type PermissionRequest = { title?: string; options?: PermissionOption[] };

/** One tool call of a session. */
export interface Call {
  readonly kind: "call";
  readonly id: string;
  /** Its place in the session's `entries`. */
  readonly index: number;
  /** The name that picks a built-in renderer. Empty until an event names the tool. */
  readonly tool: string;
  /** The agent's own name for the tool. */
  readonly name: string;
  readonly status: ToolStatus;
  readonly state: ToolState;
  readonly progress?: Progress;
  /** Set while the call waits for approval. */
  readonly permission?: PermissionRequest;
  readonly parent?: Call;
  readonly children: readonly Call[];
  /** When it printed, while it is open, as far as its events have times. */
  readonly traffic?: Traffic;
  /** For a todo list: the one that it replaced, and whether a later one has replaced it. */
  readonly previous?: Call;
  readonly isSuperseded?: boolean;
}

/** A call's metadata, whatever its status. */
export const metadataOf = ({ state }: { state: ToolState }): Fields =>
  (state.status === "pending" ? undefined : state.metadata) ?? NO_FIELDS;

/** Whether this is a script that did nothing but make one call. It counts, and that call is listed in its place. */
export const isWrapper = (call: Call): boolean =>
  call.children.length === 1 && metadataOf(call).wrapper === true;

/** The call that is listed where this one stands. */
export const listedCall = (call: Call): Call => (isWrapper(call) && call.children[0]) || call;

const DONE_ANYWAY = "The agent reports it done, though it was not approved.";

const NO_CALLS: readonly CallRecord[] = [];
const NO_FIELDS: Fields = Object.freeze({});

/** A call only moves up this order. Unfinished is a guess, so any real result replaces it. */
const ORDER = { pending: 0, running: 1, unfinished: 2, completed: 3, error: 4 };

const rank = (status: ToolStatus, reason: ErrorReason | undefined): number =>
  ORDER[status === "error" && reason === "unfinished" ? reason : status];

const merged = (older: Fields | undefined, newer: Fields | undefined): Fields | undefined =>
  older && newer ? { ...older, ...newer } : (newer ?? older);

/** A call as the reducer keeps it. The `state` snapshot is built when it is read, not for each event. */
export class CallRecord implements Call {
  readonly kind = "call";
  index = -1;
  tool = "";
  status: ToolStatus = "pending";
  reason?: ErrorReason;
  progress?: Progress;
  permission?: PermissionRequest;
  isRefused = false;
  parent?: CallRecord;
  children = NO_CALLS;
  // Few calls have these, and the others need no room for them.
  /** Set where its last request ended with no allowing answer. */
  declare isUnapproved?: boolean;
  declare traffic?: Traffic;
  declare previous?: CallRecord;
  declare isSuperseded?: boolean;
  declare private result?: unknown;
  #name?: string;
  #input?: Fields;
  #raw?: string;
  #title?: string;
  #metadata?: Fields;
  #output: string | LiveOutput = "";
  #error?: string;
  #start?: number;
  #startIsRunning = false;
  #end?: number;
  #askedAt?: number;
  #snapshot?: ToolState;

  constructor(
    readonly id: string,
    private readonly keptOutput?: number,
  ) {}

  get name(): string {
    return this.#name ?? this.tool;
  }

  get state(): ToolState {
    this.#snapshot ??= this.#build();
    return this.#snapshot;
  }

  /** The state for a view of its first and last lines. That of a flood is far cheaper to build than `state`. */
  static glimpseOf(call: Call): ToolState {
    const isFlood =
      call instanceof CallRecord && call.status === "running" && typeof call.#output !== "string";
    const output = isFlood ? (call.#output as LiveOutput).glimpse() : undefined;
    return output === undefined ? call.state : (call as CallRecord).#build(output);
  }

  /** When it ended. Its state has that only where its start is known too. */
  get endedAt(): number | undefined {
    return isFinished(this.status) ? this.#end : undefined;
  }

  get hasRunningJob(): boolean {
    return this.#metadata?.job === "running";
  }

  merge(event: ToolEvent): void {
    this.#snapshot = undefined;
    this.tool = event.tool ?? (this.tool || (event.name ?? ""));
    this.#name = event.name ?? this.#name;
    this.#noteStart(event);

    const before = rank(this.status, this.reason);
    const fails = event.status === "completed" && failedExit(event.metadata) !== undefined;
    const isLate =
      event.status !== undefined && rank(fails ? "error" : event.status, event.reason) < before;
    if (isLate) {
      this.#fillGaps(event);
      return;
    }

    this.#input = merged(this.#input, event.input);
    this.#metadata = merged(this.#metadata, event.metadata);
    this.#title = event.title ?? this.#title;
    if (event.result !== undefined) this.result = event.result;
    const wasFailed = before === ORDER.error;
    if (event.status && !wasFailed) {
      if (event.status !== this.status) this.permission = undefined;
      this.status = event.status;
      this.reason = undefined;
      this.#error = undefined;
    }
    if (this.status === "error") this.reason = event.reason ?? this.reason;
    this.#error = event.error ?? this.#error;
    this.#failOnExit();
    this.#denyUnapproved();
    if (event.output && !isFinished(this.status))
      this.#notePrinted(event.output.length - this.#output.toString().length, event.at);
    if (event.output) this.#replaceOutput(event.output);
    if (!isFinished(this.status)) return;
    if (this.traffic && !this.hasRunningJob) this.traffic = undefined;
    if (rank(this.status, this.reason) > before) this.#end = event.at ?? this.#end;
    else if (event.status) this.#end ??= event.at;
  }

  ask(request: PermissionRequest, at: number | undefined): void {
    this.#snapshot = undefined;
    this.permission = request;
    this.#askedAt ??= at;
  }

  answer(optionId: string, at: number | undefined): void {
    // The wait for the user is no part of the call's duration.
    if (this.permission && at !== undefined && this.#start !== undefined)
      this.#start += Math.max(0, at - Math.max(this.#askedAt ?? at, this.#start));
    this.#askedAt = undefined;
    this.#snapshot = undefined;
    const kind =
      this.permission?.options?.find((option) => option.id === optionId)?.kind ?? optionId;
    if (!this.permission) return;
    this.isRefused = kind.startsWith("reject");
    this.isUnapproved = this.isRefused || kind === NO_OPTION;
    this.permission = undefined;
  }

  appendInput(text: string): void {
    this.#snapshot = undefined;
    this.#raw = (this.#raw ?? "") + text;
  }

  #notePrinted(size: number, at: number | undefined): void {
    if (size > 0 && at !== undefined) this.traffic = withTraffic(this.traffic, at, size);
  }

  appendOutput(text: string, at?: number): void {
    this.#notePrinted(text.length, at);
    if (typeof this.#output === "string") {
      // A result that came with its output has all of it: a later chunk is a repeat.
      if (this.#output && isFinished(this.status) && !this.hasRunningJob) return;
      const earlier = this.#output;
      this.#output = new LiveOutput(this.keptOutput);
      this.#output.append(earlier);
    }
    this.#snapshot = undefined;
    this.#output.append(text);
  }

  #failOnExit(): void {
    if (this.status === "completed" && failedExit(this.#metadata) !== undefined)
      this.status = "error";
  }

  /** A tick would say that the user let it run. */
  #denyUnapproved(): void {
    if (this.status !== "completed" || !this.isUnapproved) return;
    this.status = "error";
    this.reason = "denied";
    this.#error = DONE_ANYWAY;
  }

  #replaceOutput(text: string): void {
    this.#output = isFinished(this.status) ? text : "";
    if (!isFinished(this.status)) this.appendOutput(text);
  }

  /** An event from before the call's present status adds what is missing and overwrites nothing. */
  #fillGaps(event: ToolEvent): void {
    this.#input = merged(event.input, this.#input);
    this.#title ??= event.title;
    if (this.result === undefined && event.result !== undefined) this.result = event.result;
    this.#metadata = merged(event.metadata, this.#metadata);
    this.#failOnExit();
    if (event.output && this.#output === "") this.#replaceOutput(event.output);
  }

  /** A call starts when it first runs or, where no event says so, when it was first announced. */
  #noteStart({ status, at }: ToolEvent): void {
    if (at === undefined || (status !== "running" && status !== "pending")) return;
    const isRunning = status === "running";
    if (isRunning === this.#startIsRunning) this.#start = Math.min(this.#start ?? at, at);
    else if (isRunning) this.#start = at;
    this.#startIsRunning ||= isRunning;
  }

  #build(output = this.#output.toString()): ToolState {
    const given = this.#input ?? NO_FIELDS;
    const input = this.#raw && Object.keys(given).length === 0 ? partialInput(this.#raw) : given;
    if (this.status === "pending") {
      const pending = { status: "pending", input, raw: this.#raw } as const;
      // A request shows the diff, which is in the metadata.
      return this.permission && this.#metadata ? { ...pending, metadata: this.#metadata } : pending;
    }

    const start = this.#start;
    const end = this.#end;
    const metadata = this.#metadata;
    const result = this.result;
    if (this.status === "running") {
      const time = start === undefined ? undefined : { start };
      return { status: "running", input, title: this.#title, metadata, output, result, time };
    }
    const time =
      start !== undefined && end !== undefined && end >= start ? { start, end } : undefined;
    if (this.status === "completed")
      return { status: "completed", input, title: this.#title, metadata, output, result, time };

    const reason = this.reason ?? (this.isRefused ? "denied" : "failed");
    const exit = failedExit(metadata);
    const error = this.#error || (exit === undefined ? reason : `exit ${exit}`);
    return { status: "error", input, metadata, output, result, error, time, reason };
  }
}
