import type { ErrorReason } from "#model";
import { asFields, createSessionState } from "#model";
import type { CallInput } from "#render";
import { ClaudeCalls, describeBlock } from "#sources/live";
import type { JobNotice, ToolRow } from "./api";
import { resultText } from "./result-text";

const isOver = (row: ToolRow): boolean =>
  !row.isRunning && (row.output !== undefined || row.isErrored || row.isInterrupted);

const blockOf = (row: ToolRow) => ({
  type: "tool_use",
  id: row.tool_use_id,
  name: row.tool,
  input: row.input,
});

/** The calls of a running Claude Code, read from its rows with the same mapping as its saved sessions. */
export class LiveCalls {
  readonly #session = createSessionState();
  readonly #calls = new ClaudeCalls((event) => this.#session.apply(event));
  readonly #asked = new Set<string>();
  readonly #times = new Map<string, { start: number; end: number }>();
  readonly #notices = new Set<string>();

  /** Notes that the user is asked to approve a call. True the first time. */
  noteRequest(id: string): boolean {
    if (this.#asked.has(id)) return false;
    this.#asked.add(id);
    return true;
  }

  /** Notes that a call has just ended. A row that is out of view is not drawn, so its drawings cannot time it. */
  noteDuration(id: string, milliseconds: number | undefined): void {
    const end = Date.now();
    if (milliseconds !== undefined) this.#times.set(id, { start: end - milliseconds, end });
  }

  /** Notes how a background job ended, which its own row is never told. True the first time. */
  noteJobEnd({ id, toolUseId, status }: JobNotice, summary: string): boolean {
    const notice = `${id} ${toolUseId} ${status}`;
    if (this.#notices.has(notice)) return false;
    this.#notices.add(notice);
    this.#calls.jobs.notifyByRecord({ task_id: id, tool_use_id: toolUseId, status, summary });
    return true;
  }

  /** The call that a row stands for, with all that has been seen of it up to `now`. */
  read(row: ToolRow, now: number): CallInput {
    const id = row.tool_use_id;
    const known = this.#calls.get(id);
    if (row.isRunning) this.#run(row, now);
    else if (isOver(row) && !known?.isSettled) this.#settle(row);
    else if (!known) this.#announce(row);
    const call = this.#session.call(id);
    if (!call) throw new Error("A row has no call.");
    const { tool, name, state, permission } = call;
    if (state.status === "pending" || state.status === "running")
      return { tool, name, state, permission };
    return { tool, name, state: { ...state, time: this.#times.get(id) } };
  }

  #announce(row: ToolRow): void {
    const id = row.tool_use_id;
    const described = describeBlock(blockOf(row));
    this.#session.apply({ type: "tool", id, status: "pending", ...described });
    if (!this.#asked.has(id)) return;
    // Claude Code puts a question as a request for approval, but to wait for its answer is that tool's work.
    if (described.tool === "ask") this.#session.apply({ type: "tool", id, status: "running" });
    else this.#session.apply({ type: "permission", id });
  }

  #run(row: ToolRow, now: number): void {
    const started = this.#calls.start(blockOf(row), {}, true, now);
    if (started)
      this.#session.apply({ type: "tool", id: started.id, metadata: { liveOutput: false } });
  }

  #settle(row: ToolRow): void {
    const id = row.tool_use_id;
    const hasRun = this.#calls.get(id) !== undefined || this.#times.has(id);
    const stop = row.isInterrupted ? this.#stopOf(id, hasRun) : undefined;
    const isError = row.isErrored || row.isInterrupted;
    const text = resultText(row.tool, row.output);
    const content = isError ? text.replace(/^Error: /, "") : text;
    this.#calls.start(blockOf(row), {}, true);
    this.#calls.report({
      block: { tool_use_id: id, content, is_error: isError },
      details: asFields(row.output),
      stop,
    });
  }

  /** A refusal and an interrupt come with the same flags and words. */
  #stopOf(id: string, hasRun: boolean): ErrorReason {
    return this.#asked.has(id) && !hasRun ? "denied" : "cancelled";
  }
}
