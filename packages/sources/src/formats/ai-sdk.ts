import type { Fields, PermissionOption, SessionEvent } from "#model";
import { asFields, asId, asInput, asNumber, asString, asText, isFields, plainJson } from "#text";
import { KNOWN_TOOLS } from "./known-tools";
import type { CallResult, Emit, NamedCall, PassOver, Reader } from "./shared";
import {
  asRecords,
  contentText,
  createInputStream,
  defineFormat,
  errorText,
  failure,
  mcpText,
  nameCall,
  notice,
  TextStream,
  typeNames,
  unverified,
  withMcpData,
  withoutGaps,
} from "./shared";

const OPTIONS: PermissionOption[] = [
  { id: "allow", label: "Allow", kind: "allow_once" },
  { id: "deny", label: "Deny", kind: "reject_once" },
];

const describe = (part: Fields): NamedCall =>
  nameCall(KNOWN_TOOLS, asText(part.toolName) || "tool", asInput(part.input));

/** A tool that runs a subagent yields that agent's UI message as it grows. */
const isSubagentMessage = (output: Fields): boolean =>
  output.role === "assistant" && Array.isArray(output.parts);

const isMcpResult = ({ content, structuredContent }: Fields): boolean =>
  structuredContent !== undefined ||
  asRecords(content).some((block) => typeof block.type === "string");

/** A tool returns whatever its author likes, so only the usual shapes are taken apart. */
function outcomeOf(tool: string, value: unknown): CallResult {
  const fields = asFields(value);
  if (isSubagentMessage(fields))
    return {
      status: "completed",
      output: asText(asRecords(fields.parts).findLast(({ type }) => type === "text")?.text),
    };
  const streams =
    tool === "bash"
      ? [fields.stdout, fields.stderr].filter((text) => typeof text === "string")
      : [];
  const own = asString(fields.output) ?? (tool === "read" ? asString(fields.content) : undefined);
  const printed = streams.length > 0 ? streams.filter(Boolean).join("\n") : own;
  const output = isMcpResult(fields) ? mcpText(fields) : (printed ?? asText(value, 2));
  const error = fields.error ? errorText(fields.error) : "";
  const saysSuccess = fields.success ?? fields.ok;
  const isOnlyError = error !== "" && Object.keys(withoutGaps(fields)).length === 1;
  if (fields.isError === true || saysSuccess === false || isOnlyError)
    return failure(error && printed === undefined ? error : output);
  const exit = asNumber(
    fields.exitCode ?? fields.exit_code ?? (tool === "bash" ? fields.exit : undefined),
  );
  // Beside other data, an error may be the call's own or only something that it found.
  if (error && saysSuccess !== true && exit === undefined) return unverified(asText(value, 2));
  const links = tool === "websearch" ? asRecords(fields.results ?? value) : [];
  const metadata = withoutGaps({
    exit,
    diff: asString(fields.diff),
    results: links.length > 0 ? links.map(({ title, url }) => ({ title, url })) : undefined,
  });
  return { status: "completed", output, metadata: { ...metadata, ...asFields(fields.metadata) } };
}

/** A tool's outcome, with the value that it returned. */
function resultOf(tool: string, returned: unknown): CallResult {
  const value = plainJson(returned);
  const outcome = outcomeOf(tool, value);
  const fields = asFields(value);
  if (isMcpResult(fields)) return withMcpData(outcome, fields);
  return isSubagentMessage(fields) ? outcome : { ...outcome, result: value };
}

function attachmentOf(part: Fields): SessionEvent {
  if (part.type === "source")
    return { type: "source", url: asString(part.url), title: asString(part.title) };
  const { mediaType, base64, base64Data, url } = asFields(part.file);
  const data = asString(base64 ?? base64Data);
  return { type: "file", mime: asString(mediaType), data, url: asString(url) };
}

const QUIET = typeNames(`finish text-start text-end reasoning-start reasoning-end reasoning-file
  raw custom tool-input-end`);

function reader(emit: Emit, passOver: PassOver): Reader {
  const texts = new TextStream(emit);
  const inputs = new Map<string, (piece: string) => string>();
  const open = new Set<string>();
  /** The calls that the newest step has made. */
  const stepCalls = new Set<string>();
  const innerStates = new Map<string, unknown>();

  function start(id: string, status: "pending" | "running", call: NamedCall): void {
    texts.close();
    open.add(id);
    stepCalls.add(id);
    emit({ type: "tool", id, status, ...call });
  }

  /** A result describes its call, as it must: an approved call gets its result in the next stream. */
  function settle(id: string, call: NamedCall, outcome: CallResult): void {
    open.delete(id);
    inputs.delete(id);
    emit({
      type: "tool",
      id,
      ...call,
      ...outcome,
      metadata: { ...call.metadata, ...outcome.metadata },
    });
  }

  /** Sends the calls of a subagent that have moved on since they were last sent. */
  function readSubagent(parent: string, output: Fields): void {
    for (const part of isSubagentMessage(output) ? asRecords(output.parts) : []) {
      if (part.toolCallId === undefined) continue;
      const id = `${parent}/${asText(part.toolCallId)}`;
      if (innerStates.get(id) === part.state && part.preliminary !== true) continue;
      innerStates.set(id, part.preliminary === true ? undefined : part.state);
      const call = describe({
        ...part,
        toolName: part.toolName ?? asText(part.type).replace(/^tool-/, ""),
      });
      const isEnded = asText(part.state).startsWith("output-") && part.preliminary !== true;
      if (!isEnded || !open.has(id))
        emit({
          type: "tool",
          id,
          parent,
          ...call,
          status: part.state === "input-streaming" ? "pending" : "running",
        });
      open.add(id);
      if (stepCalls.has(parent)) stepCalls.add(id);
      readSubagent(id, asFields(part.output));
      if (part.state === "output-denied") settle(id, call, { status: "error", reason: "denied" });
      else if (isEnded)
        settle(
          id,
          call,
          part.state === "output-error"
            ? failure(asText(part.errorText))
            : resultOf(call.tool, part.output),
        );
    }
  }

  function readProgress(id: string, call: NamedCall, value: unknown): void {
    const { progress, ...rest } = asFields(value);
    const { done, total } = asFields(progress ?? value);
    const hasProgress = typeof done === "number";
    if (hasProgress) emit({ type: "progress", id, done, total: asNumber(total) });
    const { output, metadata } = outcomeOf(call.tool, value);
    const isOnlyNews =
      isFields(value) &&
      Object.keys(rest).every(
        (key) => key === "metadata" || (hasProgress && /^(?:done|total)$/.test(key)),
      );
    emit({
      type: "tool",
      id,
      ...call,
      status: "running",
      output: isOnlyNews ? undefined : output,
      metadata: { ...call.metadata, ...metadata },
    });
  }

  function readCall(id: string, part: Fields): void {
    if (part.type === "tool-input-delta") {
      const text = inputs.get(id)?.(asText(part.delta));
      if (text) emit({ type: "input", id, text });
    } else if (part.type === "tool-input-start") {
      const call = describe(part);
      if (part.inputEncoding !== "text") inputs.set(id, createInputStream(call.tool));
      start(id, "pending", call);
    } else if (part.type === "tool-call") start(id, "running", describe(part));
    else if (part.type === "tool-result") {
      const call = describe(part);
      readSubagent(id, asFields(part.output));
      if (part.preliminary === true) readProgress(id, call, part.output);
      else settle(id, call, resultOf(call.tool, part.output));
    } else if (part.type === "tool-error")
      settle(id, describe(part), failure(errorText(part.error)));
    else if (part.type === "tool-output-denied")
      settle(id, describe(part), { status: "error", reason: "denied" });
    else if (part.type === "tool-approval-request") {
      if (!part.isAutomatic)
        emit({ type: "permission", id, title: asString(part.reason), options: OPTIONS });
    } else if (part.type === "tool-approval-response") {
      emit({ type: "permission", id, answer: part.approved ? "allow" : "deny" });
      if (!part.approved)
        settle(id, describe(asFields(part.toolCall)), failure(asText(part.reason), "denied"));
    } else passOver(part.type, QUIET);
  }

  function cancelOpen(ids: Iterable<string>): void {
    for (const id of ids)
      if (open.delete(id)) emit({ type: "tool", id, status: "error", reason: "cancelled" });
  }

  /** A `WorkflowAgent` resets each step before its first attempt too, when there is nothing to take back. */
  function resetStep(): void {
    const hadText = texts.retract();
    if (!hadText && stepCalls.size === 0) return;
    cancelOpen(stepCalls);
    stepCalls.clear();
    const text = "The step is being retried. The model keeps nothing of the attempt before.";
    emit(notice("warning", text));
  }

  return (part) => {
    if (asString(part.type)?.startsWith("tool-")) {
      const id = asId(part.toolCallId ?? asFields(part.toolCall).toolCallId ?? part.id);
      if (id !== undefined) readCall(id, part);
    } else if (part.type === "text-delta" || part.type === "reasoning-delta") {
      const role = part.type === "text-delta" ? "assistant" : "reasoning";
      texts.append(role, asText(part.text ?? part.delta), undefined, part.id);
    } else if (part.type === "source") emit(attachmentOf(part));
    else if (part.type === "file") {
      texts.close();
      emit(attachmentOf(part));
    } else if (part.type === "start" || part.type === "start-step") {
      texts.keep();
      stepCalls.clear();
    } else if (part.type === "reset-step") resetStep();
    else if (part.type === "steering-message") {
      texts.close();
      emit({ type: "text", role: "user", text: contentText(asFields(part.message).content) });
    } else if (part.type === "finish-step") {
      texts.close();
      const usage = asFields(part.usage);
      const cached = asNumber(
        asFields(usage.inputTokenDetails).cacheReadTokens ?? usage.cachedInputTokens,
      );
      emit({
        type: "usage",
        input: asNumber(usage.inputTokens),
        output: asNumber(usage.outputTokens),
        cached,
      });
      emit({ type: "session", model: asString(asFields(part.response).modelId) });
    } else if (part.type === "error") emit(notice("error", errorText(part.error)));
    else if (part.type === "abort") {
      cancelOpen(open);
      emit(notice("warning", "The run was aborted."));
    } else passOver(part.type, QUIET);
  };
}

/** The parts of the Vercel AI SDK's `fullStream`. */
export const aiSdk = defineFormat({
  name: "ai-sdk",
  recognises: (part) =>
    part.type === "start-step" ||
    (part.type === "text-delta" && typeof part.id === "string") ||
    ((part.type === "tool-call" || part.type === "tool-input-start") &&
      typeof part.toolName === "string"),
  reader,
});
