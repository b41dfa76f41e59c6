import type { Fields } from "#model";
import { OPTION_KINDS } from "#model/internal";
import { asFields, asId, asInput, asNumber, asString, asText, oneOf } from "#text";
import { Jobs } from "../claude/jobs";
import { claudeResult } from "../claude/results";
import type { ClaudeCall } from "../claude/tools";
import { describeBlock } from "../claude/tools";
import type { CallResult, Emit, NamedCall } from "../shared";
import { asRecords, contentText, Ledger, withoutGaps } from "../shared";
import type { AcpCall } from "./call";
import { absorb, hasEnded } from "./call";
import { describeAcpCall, withLocations } from "./describe";
import { acpResult, claudeRecord, unfenced } from "./results";

/** The tool calls of an ACP session. */
export class AcpCalls {
  /** Claude Code's background shells, subagents and workflows. */
  readonly jobs: Jobs;
  #ledger = new Ledger<AcpCall, Fields>((call, update) => this.#apply(call, update));
  #open = new Set<AcpCall>();
  /** A request about a call that is over begins another call, which then gets the updates under the agent's id. */
  #aliases = new Map<string, string>();
  #requests = 0;
  #isCancelling = false;

  constructor(private readonly emit: Emit) {
    this.jobs = new Jobs(emit);
  }

  /** Returns whether the update began a call. */
  update(update: Fields): boolean {
    const given = asId(update.toolCallId);
    if (given === undefined) return false;
    const id = this.#aliases.get(given) ?? given;
    const begins =
      !this.#ledger.get(id) &&
      (update.sessionUpdate !== "tool_call_update" || Boolean(update.title));
    if (begins) this.#begin(id, update);
    else this.#ledger.report(id, update);
    return begins;
  }

  /** Reads a request for approval, and returns the id of its call. */
  ask(params: Fields): string {
    const toolCall = asFields(params.toolCall);
    const call = this.#askedCall(toolCall);
    const { id } = call;
    const rawInput = asInput(toolCall.rawInput);
    const diff = asString(rawInput.diff);
    call.request = undefined;
    call.refusal = undefined;
    call.diffsLead =
      diff === undefined && asRecords(toolCall.content).some(({ type }) => type === "diff");
    const printed = call.text;
    absorb(call, toolCall);
    call.text = printed;
    // A request's text explains the question. It is not something that the call printed.
    const explanation = contentText(
      asRecords(toolCall.content).flatMap((block) =>
        block.type === "content" ? [block.content] : [],
      ),
    );
    const description = describeAcpCall(call);
    // A title such as "Edit a.ts" only repeats the tool and its path.
    const isRepeat = (text: string): boolean =>
      text.startsWith(`${description.name} `) &&
      `/${asText(description.input.filePath)}`.endsWith(`/${text.slice(text.indexOf(" ") + 1)}`);
    const isNews = (text: string): boolean =>
      text !== "" && !isRepeat(text) && !Object.values(description.input).includes(text);
    const title = [asText(toolCall.title), explanation].filter(isNews).join("\n") || undefined;
    const options = asRecords(params.options).flatMap((option) => {
      const optionId = asId(option.optionId);
      const kind = oneOf(OPTION_KINDS, option.kind);
      return optionId !== undefined && kind
        ? [{ id: optionId, label: asText(option.name) || optionId, kind }]
        : [];
    });
    call.request = { options, rawInput };
    const metadata = { ...description.metadata, ...withoutGaps({ diff }) };
    const input = withLocations(description, toolCall.locations);
    this.emit({ type: "tool", id, ...description, input, metadata });
    this.emit({ type: "permission", id, title, options });
    return id;
  }

  answer(id: string, outcome: Fields): void {
    const call = this.#ledger.get(id);
    if (!call?.request) return;
    const optionId = outcome.outcome === "selected" ? asId(outcome.optionId) : undefined;
    const kind = call.request.options.find((option) => option.id === optionId)?.kind;
    call.request = undefined;
    if (optionId === undefined) call.refusal = "cancelled";
    else call.refusal = kind?.startsWith("reject") ? "denied" : undefined;
    this.emit({ type: "permission", id, answer: optionId ?? "cancelled" });
    if (!call.refusal && !hasEnded(call)) this.emit({ type: "tool", id, status: "running" });
  }

  /** The user has asked for the turn to stop. Agents report the calls that this cuts short in all kinds of ways. */
  cancel(): void {
    this.#isCancelling = true;
  }

  /** An agent need not report on a call that is open when its turn ends. A later result still replaces `unfinished`. */
  endTurn(isCancelled: boolean): void {
    for (const call of this.#open) {
      const { id, refusal } = call;
      call.wasLeft = true;
      const reason = refusal ?? (isCancelled || this.#isCancelling ? "cancelled" : "unfinished");
      this.emit({ type: "tool", id, status: "error", reason });
    }
    this.#open.clear();
    this.#isCancelling = false;
  }

  #begin(id: string, update: Fields): AcpCall {
    const name = asText(update.title) || asText(update.name) || asText(update.kind) || "tool";
    const call: AcpCall = { id, name, titles: new Set(), rawInput: {}, diffs: [], text: "" };
    this.#open.add(call);
    this.#apply(call, { ...update, status: update.status ?? "pending" });
    this.#ledger.add(id, call);
    return call;
  }

  /** Every request gets an open call to be shown on, whatever it leaves out. */
  #askedCall(toolCall: Fields): AcpCall {
    const given = asId(toolCall.toolCallId);
    const known =
      given === undefined ? undefined : this.#ledger.get(this.#aliases.get(given) ?? given);
    if (known && this.#open.has(known)) return known;
    const id = given !== undefined && !known ? given : `toolglow-request-${++this.#requests}`;
    if (given !== undefined) this.#aliases.set(given, id);
    return this.#begin(id, {
      title: known?.name,
      kind: known?.kind,
      ...toolCall,
      status: "pending",
      content: undefined,
    });
  }

  #resultOf(call: AcpCall, description: NamedCall): CallResult {
    let result: CallResult;
    if (call.claude) {
      const record = claudeRecord(call);
      const name = call.programName ?? call.name;
      const own: ClaudeCall = {
        ...describeBlock({ name, input: call.rawInput }),
        id: call.id,
        isWhole: true,
      };
      result = claudeResult(own, record);
      if (result.status === "completed") this.jobs.settle(own, record, result);
    } else result = acpResult(call, description);
    const isProven = result.status === "completed" && result.metadata?.unverified !== true;
    const reason = call.refusal ?? (this.#isCancelling ? "cancelled" : undefined);
    // A command that has an exit code of its own ran to its end.
    const ranOut =
      !call.refusal &&
      (asNumber(result.metadata?.exit) ?? -1) > 0 &&
      Number(result.metadata?.exit) < 128;
    return reason && !isProven && !ranOut ? { ...result, status: "error", reason } : result;
  }

  #apply(call: AcpCall, update: Fields): void {
    if (!hasEnded(call) || update.status === "failed") call.status = update.status ?? call.status;
    absorb(call, update);
    const description = describeAcpCall(call);
    const { id } = call;
    const { name, input, metadata } = description;
    // An event that names its tool after the call's turn could be taken for another call with the same id.
    const tool = call.wasLeft ? undefined : description.tool;
    const title = asString(update.title);
    const parent = asString(call.claude?.parentToolUseId);
    const meta = asFields(update._meta);
    const printed = asString(asFields(meta.terminal_output ?? meta.terminal_output_delta).data);
    if (printed) {
      call.hasTerminalOutput = true;
      this.emit({ type: "output", id, text: printed });
    }
    if (hasEnded(call)) {
      this.#open.delete(call);
      const result = this.#resultOf(call, description);
      result.input = result.input ? { ...input, ...result.input } : input;
      if (metadata) result.metadata = { ...metadata, ...result.metadata };
      this.emit({ type: "tool", id, tool, name, title, parent, ...result });
      return;
    }
    // opencode says `in_progress` of a call that is still waiting or was refused, and neither is running.
    // Claude Code's adapter never says it: a call of its runs once it has its input.
    const isAtWork =
      call.status === "in_progress" ||
      (call.claude !== undefined && Object.keys(call.rawInput).length > 0);
    const pending = update.status === "pending" ? "pending" : undefined;
    const status = isAtWork && !call.request && !call.refusal ? "running" : pending;
    const output = update.content && !call.hasTerminalOutput ? unfenced(call.text) : undefined;
    this.emit({ type: "tool", id, tool, name, status, input, title, metadata, output, parent });
  }
}
