import type { Fields, Usage } from "#model";
import { opencodeReason } from "#model/internal";
import { asFields, asInput, asNumber, asString, asText } from "#text";
import type { CallResult, Emit } from "../shared";
import { asRecords, contentText, errorText, failure, sum } from "../shared";
import { describeOpencodeCall, opencodeResult } from "./tools";

/** Sends a tool part of either version as a start and, where it has ended, a result. */
export function emitToolPart(emit: Emit, id: string, part: Fields, parent?: string): void {
  const state = asFields(part.state);
  const time = asFields(state.time ?? part.time);
  const outer = asFields(state.metadata ?? state.structured);
  const { output: liveOutput, ...metadata } = asFields(outer.metadata ?? outer);
  const name = asText(part.tool ?? part.name) || "tool";
  const isPending = state.status === "pending" || state.status === "streaming";
  const input = isPending && typeof state.input === "string" ? {} : asInput(state.input);
  const call = describeOpencodeCall(name, input);
  const text = asString(state.output) ?? (contentText(state.content) || asText(liveOutput));
  const at = asNumber(time.start ?? time.ran ?? time.created);
  const hasEnded = state.status === "completed" || state.status === "error";
  emit({
    type: "tool",
    id,
    ...call,
    status: isPending ? "pending" : "running",
    output: hasEnded ? undefined : text,
    parent,
    at,
  });
  if (!hasEnded) return;

  let outcome: CallResult;
  if (state.status === "error") {
    const message = errorText(state.error);
    outcome = failure(message.replace(/^Error: /, ""), opencodeReason(message));
    outcome.output = text || outcome.output;
  } else
    outcome = { status: "completed", ...opencodeResult(call.tool, call.input, text, metadata) };
  const mime = call.tool === "read" ? asRecords(state.attachments)[0]?.mime : undefined;
  outcome.metadata = { ...metadata, ...outcome.metadata, ...(mime ? { mime } : {}) };
  emit({
    type: "tool",
    id,
    title: asString(state.title) || undefined,
    at: asNumber(time.end ?? time.completed),
    ...outcome,
  });
}

/** The usage of a message or a step. */
export function stepUsage(step: Fields): Required<Usage> {
  const tokens = asFields(step.tokens);
  const cache = asFields(tokens.cache);
  const input = sum(tokens.input, cache.read, cache.write);
  // Versions differ on whether `output` includes reasoning, and `total` settles it.
  const total = asNumber(tokens.total) ?? 0;
  const output = total > input ? total - input : sum(tokens.output, tokens.reasoning);
  return { input, output, cached: sum(cache.read), cost: sum(step.cost) };
}
