import { asList } from "#text";
import { type Call, CallRecord } from "./call";
import type { SessionEvent, ToolEvent } from "./events";
import type { Entry } from "./session-state";
import { isFinished } from "./state";

/** How many levels of subagents nest. A call below that is listed at the top. */
const MAX_DEPTH = 32;

const depthOf = (call: Call): number => (call.parent ? 1 + depthOf(call.parent) : 0);
const heightOf = (call: Call): number =>
  call.children.reduce((most, child) => Math.max(most, 1 + heightOf(child)), 0);
const isWithin = (call: Call | undefined, ancestor: Call): boolean =>
  call !== undefined && (call === ancestor || isWithin(call.parent, ancestor));

/** A session's calls: by id, under their parents, and in its entries. Each change gives the entries that it touched. */
export class CallTable {
  #calls = new Map<string, CallRecord>();
  #jobs = new Set<CallRecord>();
  /** Calls by the id of a parent that has not arrived. */
  #orphans = new Map<string, Set<CallRecord>>();
  /** The newest todo list of the session, and of each subagent. */
  #lists = new Map<CallRecord | undefined, CallRecord>();
  #warnedOfDepth = false;

  constructor(
    private readonly entries: Entry[],
    private readonly open: Set<CallRecord>,
    /** Adds a notice to the entries. */
    private readonly warn: (text: string) => Entry,
    private readonly keptOutput?: number,
  ) {}

  listed(id: string): CallRecord | undefined {
    const call = this.#calls.get(id);
    return call && call.index >= 0 ? call : undefined;
  }

  /** An update that comes before its call is kept, and shows once a `tool` event lists the call. */
  update(
    event: Extract<SessionEvent, { type: "input" | "output" | "progress" | "permission" }>,
  ): readonly Entry[] {
    const call = this.#record(event.id);
    if (event.type === "input") call.appendInput(event.text);
    else if (event.type === "output") call.appendOutput(event.text, event.at);
    else if (event.type === "progress") call.progress = { done: event.done, total: event.total };
    else if (event.answer !== undefined) call.answer(event.answer, event.at);
    else if (!isFinished(call.status))
      call.ask({ title: event.title, options: event.options }, event.at);
    return call.index < 0 ? [] : [call];
  }

  report(event: ToolEvent): readonly Entry[] {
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
      const parent = this.listed(event.parent);
      if (parent) this.#adopt(parent, call, changed);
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
      if (!this.#warnedOfDepth) changed.push(this.warn(text));
      this.#warnedOfDepth = true;
      return;
    }
    child.parent = parent;
    if (parent.children.length === 0) parent.children = [child];
    else (parent.children as CallRecord[]).push(child);
    if (changed[0] !== child) changed.push(child);
  }

  /** Ends the calls and the jobs that are still open. */
  end(): readonly Entry[] {
    const changed = new Set<Entry>();
    const report = (event: ToolEvent): void => {
      for (const entry of this.report(event)) changed.add(entry);
    };
    for (const { id, isRefused } of [...this.open]) {
      report({ type: "tool", id, status: "error", reason: isRefused ? "denied" : "unfinished" });
    }
    for (const { id } of [...this.#jobs])
      report({ type: "tool", id, metadata: { job: "unknown" } });
    return [...changed];
  }

  #record(id: string): CallRecord {
    let call = this.#calls.get(id);
    if (!call) {
      call = new CallRecord(id, this.keptOutput);
      this.#calls.set(id, call);
    }
    return call;
  }
}
