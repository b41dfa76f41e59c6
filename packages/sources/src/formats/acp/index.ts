import type { Fields, Role, SessionEvent } from "#model";
import { asFields, asNumber, asString, asText, isFields, oneOf } from "#text";
import type { Emit, PassOver, Reader } from "../shared";
import {
  asRecords,
  contentText,
  defineFormat,
  errorText,
  notice,
  TextStream,
  typeNames,
} from "../shared";
import { AcpCalls } from "./calls";

const ROLES = new Map<unknown, Role>([
  ["user_message_chunk", "user"],
  ["agent_message_chunk", "assistant"],
  ["agent_thought_chunk", "reasoning"],
]);
const STOPS = new Map<unknown, string>([
  ["cancelled", "The turn was cancelled."],
  ["max_tokens", "The turn stopped at the token limit."],
  ["max_turn_requests", "The turn stopped at the limit on model requests."],
  ["refusal", "The agent refused to continue."],
]);
const QUIET = typeNames(
  "available_commands_update current_mode_update plan_removed prompt_suggestions_update replay_complete",
);
const FROM_AGENT = /^(?:fs\/|terminal\/|elicitation\/|_)/;

const modelOf = (fields: Fields): string | undefined =>
  asString(
    asRecords(fields.configOptions).find((option) => option.category === "model")?.currentValue ??
      asFields(fields.models).currentModelId,
  );

/** An embedded file is named, as the user did not type its text. */
const promptText = (prompt: unknown): string =>
  contentText(
    asRecords(prompt).map((block) =>
      block.type === "resource" ? asFields(block.resource).uri : block,
    ),
  );

/** A piece of a reply that is a picture, a sound or a link. */
function attachmentOf(block: Fields): SessionEvent | undefined {
  const url = asString(block.uri);
  if (block.type === "resource_link")
    return { type: "source", url, title: asString(block.title ?? block.name) };
  if (block.type !== "image" && block.type !== "audio") return undefined;
  return { type: "file", mime: asString(block.mimeType), data: asString(block.data), url };
}

function reader(emit: Emit, passOver: PassOver): Reader {
  const calls = new AcpCalls(emit);
  const texts = new TextStream(emit);
  // Both sides number their requests from 0, so a response is matched by its shape as well as its id.
  const prompts = new Set<unknown>();
  const approvals = new Map<unknown, string>();
  const agentRequests = new Set<unknown>();
  /** Whether Claude Code is in a turn that it began by itself, and that no prompt stands for. */
  let isOwnTurn = false;
  let plans = 0;
  let lastPlan = "";

  function plan(source: Fields): void {
    const todos = asRecords(source.entries).map(({ content, status }) => ({ content, status }));
    const [tool, input] =
      source.type === "markdown" ? ["plan", { plan: source.content }] : ["todowrite", { todos }];
    const text = asText(input);
    if (text === lastPlan) return;
    lastPlan = text;
    texts.close();
    // A plan is drawn like a call, but the agent made none.
    const metadata = { synthetic: true };
    emit({
      type: "tool",
      id: `toolglow-plan-${++plans}`,
      tool,
      status: "completed",
      input,
      metadata,
    });
  }

  function update(fields: Fields): void {
    const kind = fields.sessionUpdate;
    const role = ROLES.get(kind);
    if (role) {
      const isEcho = role === "user" && prompts.size > 0;
      const attached = role === "assistant" ? attachmentOf(asFields(fields.content)) : undefined;
      if (attached) {
        texts.close();
        emit(attached);
      } else if (!isEcho)
        texts.append(role, contentText(fields.content), undefined, fields.messageId);
    } else if (kind === "tool_call" || kind === "tool_call_update") {
      if (calls.update(fields)) texts.close();
    } else if (kind === "plan") plan(fields);
    else if (kind === "plan_update") plan(asFields(fields.plan));
    else if (kind === "session_info_update")
      emit({ type: "session", title: asString(fields.title) });
    else if (kind === "config_option_update") emit({ type: "session", model: modelOf(fields) });
    else if (kind === "usage_update") {
      // `used` is how full the context is, which is not what was spent.
      const cost = asFields(fields.cost);
      if (cost.currency === "USD")
        emit({ type: "usage", total: true, cost: asNumber(cost.amount) });
    } else if (kind === "notice") {
      const text = [asText(fields.title), asText(fields.description)].filter(Boolean).join(": ");
      emit(notice(oneOf(["info", "warning", "error"], fields.severity), text));
    } else passOver(kind, QUIET, "session/update");
  }

  function claudeMessage(message: Fields): void {
    if (message.subtype === "task_notification") calls.jobs.notifyByRecord(message);
    if (message.subtype === "init") isOwnTurn = prompts.size === 0;
    if (message.type !== "result" || !isOwnTurn) return;
    isOwnTurn = false;
    texts.close();
    calls.endTurn(false);
  }

  function request(id: unknown, method: string, params: Fields): void {
    if (method === "session/update") update(asFields(params.update));
    else if (method === "session/prompt") {
      prompts.add(id);
      texts.close();
      emit({ type: "text", role: "user", text: promptText(params.prompt) });
    } else if (method === "session/request_permission") {
      texts.close();
      approvals.set(id, calls.ask(params));
    } else if (method === "session/cancel") {
      if (prompts.size > 0 || isOwnTurn) calls.cancel();
    } else if (method === "_claude/sdkMessage") {
      claudeMessage(asFields(params.message));
    } else if (FROM_AGENT.test(method)) agentRequests.add(id);
    else if (typeof params.cwd === "string" && method !== "session/list")
      emit({ type: "session", cwd: params.cwd });
  }

  function endTurn(id: unknown, result: Fields, error: unknown): void {
    prompts.delete(id);
    texts.close();
    calls.endTurn(result.stopReason === "cancelled");
    const stop = STOPS.get(result.stopReason);
    if (stop) emit(notice("warning", stop));
    if (error) emit(notice("error", errorText(error)));
  }

  function response(id: unknown, result: Fields, error: unknown): void {
    const callId = approvals.get(id);
    if (result.stopReason !== undefined) endTurn(id, result, undefined);
    else if (callId !== undefined && (error || isFields(result.outcome))) {
      approvals.delete(id);
      calls.answer(callId, asFields(result.outcome));
    } else if (isFields(result.agentInfo)) {
      emit({ type: "session", agent: asString(result.agentInfo.title ?? result.agentInfo.name) });
    } else if (modelOf(result)) emit({ type: "session", model: modelOf(result) });
    else if (agentRequests.has(id)) agentRequests.delete(id);
    else if (error && prompts.has(id)) endTurn(id, result, error);
  }

  return (record) => {
    if (typeof record.method === "string")
      request(record.id, record.method, asFields(record.params));
    else if (isFields(record.update)) update(record.update);
    else if (record.sessionUpdate !== undefined) update(record);
    else if ("result" in record || "error" in record)
      response(record.id, asFields(record.result), record.error);
    else passOver(record.type);
  };
}

/** Agent Client Protocol: JSON-RPC messages of both directions in wire order, or bare session updates. */
export const acp = defineFormat({
  name: "acp",
  recognises: (record) =>
    typeof (record.sessionUpdate ?? asFields(record.update).sessionUpdate) === "string" ||
    (record.jsonrpc === "2.0" &&
      (asString(record.method)?.startsWith("session/") ||
        typeof asFields(record.params ?? record.result).protocolVersion === "number")),
  reader,
});
