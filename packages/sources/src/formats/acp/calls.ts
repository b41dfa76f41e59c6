import type { PermissionOption } from "../../../../model/src/events";
import { OPTION_KINDS } from "../../../../model/src/parse-event";
import type { Fields } from "../../../../model/src/state";
import { asFields, asId, asInput, asNumber, asString, asText, oneOf } from "../../../../model/src/values";
import { KNOWN_TOOLS } from "../known-tools";
import { opencodeReason, opencodeResult } from "../opencode/tools";
import type { Emit } from "../shared/define";
import { Ledger } from "../shared/ledger";
import { failure, type Outcome } from "../shared/outcome";
import type { Description } from "../shared/tools";
import { asRecords, contentText, errorText, withoutGaps } from "../shared/values";
import { describeAcpCall, type Known } from "./describe";

const BUILT_INS = new Set(KNOWN_TOOLS.values());

type Call = Known & {
  id: string;
  text: string;
  rawOutput?: unknown;
  status?: unknown;
  /** Set while the call waits for approval. */
  request?: { options: PermissionOption[]; rawInput: Fields };
  refusal?: "denied" | "cancelled";
};

const hasEnded = ({ status }: Call): boolean => status === "completed" || status === "failed";

function absorb(call: Call, update: Fields): void {
  call.kind = asString(update.kind) ?? call.kind;
  call.programName = asString(update.name) ?? call.programName;
  call.path = asString(asRecords(update.locations)[0]?.path) ?? call.path;
  call.rawOutput = update.rawOutput ?? call.rawOutput;
  // What is being approved must not change while the question is on screen.
  if (update.rawInput) call.rawInput = { ...call.rawInput, ...asInput(update.rawInput), ...call.request?.rawInput };
  if (!Array.isArray(update.content)) return;
  const content = asRecords(update.content);
  const diffs = content.filter(({ type }) => type === "diff");
  if (diffs.length > 0 && !call.request) call.diffs = diffs;
  call.text = contentText(content.filter(({ type }) => type === "content").map((block) => block.content));
}

function outcomeOf(call: Call, { tool, input }: Description): Outcome {
  const raw = asFields(call.rawOutput);
  const { output: _copy, ...metadata } = asFields(raw.metadata);
  const exit = asNumber(raw.exit_code ?? raw.exitCode);
  if (exit !== undefined) metadata.exit ??= exit;
  const printed = asString(raw.output ?? raw.aggregated_output ?? raw.stdout ?? call.rawOutput);
  const isGeneric = tool === "mcp" || !BUILT_INS.has(tool);
  const text = call.text || (printed ?? (isGeneric && !raw.error ? contentText(raw.content ?? call.rawOutput) : ""));
  if (call.status === "completed") {
    // Only opencode's results have this shape, and its raw text is the one with line numbers.
    const isOpencode = raw.metadata !== undefined && printed !== undefined;
    const result = isOpencode ? opencodeResult(tool, input, printed, metadata) : { output: text };
    return { status: "completed", ...result, metadata: { ...metadata, ...result.metadata } };
  }
  if (metadata.exit && !call.refusal) return { status: "error", metadata, output: text };
  const message = errorText(raw.error) || text;
  const outcome = failure(message, call.refusal ?? opencodeReason(message));
  return { ...outcome, metadata, output: text && text !== message ? text : outcome.output };
}

/** The tool calls of an ACP session. Updates are partial and repeat, so each is merged into what is known. */
export class AcpCalls {
  #ledger = new Ledger<Call, Fields>((call, update) => this.#apply(call, update));
  #open = new Set<Call>();

  constructor(private readonly emit: Emit) {}

  /** Returns whether the update began a call. */
  update(update: Fields): boolean {
    const id = asId(update.toolCallId);
    if (id === undefined) return false;
    const begins = !this.#ledger.get(id) && (update.sessionUpdate !== "tool_call_update" || Boolean(update.title));
    if (!begins) {
      this.#ledger.report(id, update);
      return false;
    }
    const name = asText(update.title) || asText(update.name) || asText(update.kind) || "tool";
    const call: Call = { id, name, rawInput: {}, diffs: [], text: "" };
    this.#open.add(call);
    this.#apply(call, { ...update, status: update.status ?? "pending" });
    this.#ledger.add(id, call);
    return true;
  }

  /** Reads a request for approval, and returns the id of its call. */
  ask(params: Fields): string | undefined {
    const toolCall = asFields(params.toolCall);
    const id = asId(toolCall.toolCallId);
    if (id === undefined) return undefined;
    if (!this.#ledger.get(id)) this.update({ ...toolCall, status: "pending", content: undefined });
    const call = this.#ledger.get(id);
    if (!call) return undefined;
    const rawInput = asInput(toolCall.rawInput);
    const diff = asString(rawInput.diff);
    call.request = undefined;
    call.refusal = undefined;
    call.diffsLead = diff === undefined && asRecords(toolCall.content).some(({ type }) => type === "diff");
    const printed = call.text;
    call.text = "";
    absorb(call, toolCall);
    // A request's text explains the question. It is not something that the call printed.
    const title = [asText(toolCall.title), call.text].filter(Boolean).join("\n") || undefined;
    call.text = printed;
    const options = asRecords(params.options).flatMap((option) => {
      const optionId = asId(option.optionId);
      const kind = oneOf(OPTION_KINDS, option.kind);
      return optionId !== undefined && kind ? [{ id: optionId, label: asText(option.name) || optionId, kind }] : [];
    });
    call.request = { options, rawInput };
    const description = describeAcpCall(call);
    const metadata = { ...description.metadata, ...withoutGaps({ diff }) };
    this.emit({ type: "tool", id, ...description, metadata });
    this.emit({ type: "permission", id, title, options });
    return id;
  }

  answer(id: string, outcome: Fields): void {
    const call = this.#ledger.get(id);
    if (!call?.request) return;
    const optionId = outcome.outcome === "selected" ? asId(outcome.optionId) : undefined;
    const kind = call.request.options.find((option) => option.id === optionId)?.kind;
    call.request = undefined;
    call.refusal = optionId === undefined ? "cancelled" : kind?.startsWith("reject") ? "denied" : undefined;
    this.emit({ type: "permission", id, answer: optionId ?? "cancelled" });
    if (!call.refusal && !hasEnded(call)) this.emit({ type: "tool", id, status: "running" });
  }

  /** An agent need not report on a call that is open when its turn ends. A later result still replaces `unfinished`. */
  endTurn(isCancelled: boolean): void {
    for (const { id, refusal } of this.#open) {
      this.emit({ type: "tool", id, status: "error", reason: refusal ?? (isCancelled ? "cancelled" : "unfinished") });
    }
    this.#open.clear();
  }

  #apply(call: Call, update: Fields): void {
    const hadEnded = hasEnded(call);
    absorb(call, update);
    if (!hadEnded || update.status === "failed") call.status = update.status ?? call.status;
    const description = describeAcpCall(call);
    const { id } = call;
    const { tool, name, input, metadata } = description;
    const title = asString(update.title);
    if (hasEnded(call)) {
      this.#open.delete(call);
      const outcome = outcomeOf(call, description);
      outcome.input = outcome.input ? { ...input, ...outcome.input } : input;
      if (metadata) outcome.metadata = { ...metadata, ...outcome.metadata };
      this.emit({ type: "tool", id, tool, name, title, ...outcome });
      return;
    }
    // opencode says `in_progress` of a call that is still waiting or was refused, and neither is running.
    const isRunning = call.status === "in_progress" && !call.request && !call.refusal;
    const status = isRunning ? "running" : update.status === "pending" ? "pending" : undefined;
    const output = update.content ? call.text : undefined;
    this.emit({ type: "tool", id, tool, name, status, input, title, metadata, output });
  }
}
