import type { Fields } from "#model";
import { asFields, asList, asString, asText } from "#text";
import type { Emit, PassOver, Reader } from "../shared";
import { defineFormat, typeNames } from "../shared";
import { ClaudeMessages } from "./conversation";
import { createPartialReader } from "./partial";
import { limitRemark } from "./remarks";

const SIGNS: unknown[] = ["system", "assistant", "user", "stream_event", "result"];

const QUIET =
  typeNames(`tool_progress tool_use_summary auth_status keep_alive prompt_suggestion active_goal
  command_lifecycle conversation_reset`);

function reader(emit: Emit, passOver: PassOver): Reader {
  const conversation = new ClaudeMessages(emit, passOver);
  const { calls } = conversation;
  const readPartial = createPartialReader(conversation, emit);
  /** Call ids by the id of the request to approve them. */
  const approvals = new Map<unknown, string>();

  let lastLimit: string | undefined;

  function deny(id: unknown): void {
    const call = calls.get(asText(id));
    if (!call) return;
    call.isDenied = true;
    if (call.isSettled && !call.wasStopped) emit({ type: "tool", id: call.id, reason: "denied" });
  }

  function system(record: Fields): void {
    if (record.subtype === "init") {
      emit({
        type: "session",
        agent: "claude",
        model: asString(record.model),
        cwd: asString(record.cwd),
      });
    } else if (record.subtype === "permission_denied") deny(record.tool_use_id);
    else if (record.subtype === "task_notification") calls.jobs.notifyByRecord(record);
    else conversation.system(record);
  }

  function result(record: Fields): void {
    conversation.usage.result(record);
    for (const denial of asList(record.permission_denials)) deny(asFields(denial).tool_use_id);
    // An interrupt has had its notice, and its result holds only a diagnostic.
    if (asString(record.terminal_reason)?.startsWith("aborted")) return;
    if (record.is_error !== true && !asString(record.subtype)?.startsWith("error")) return;
    const errors = asList(record.errors).map((error) => asText(error));
    const text =
      errors.join("\n") || asText(record.result) || asText(record.subtype).replaceAll("_", " ");
    emit({ type: "notice", level: "error", text: text || "The run failed." });
  }

  function ask(requestId: unknown, request: Fields): void {
    const id = asString(request.tool_use_id);
    if (request.subtype !== "can_use_tool" || id === undefined) return;
    approvals.set(requestId, id);
    emit({ type: "permission", id, title: asString(request.title) });
  }

  function answer(requestId: unknown, behavior: string): void {
    const id = approvals.get(requestId);
    if (id === undefined) return;
    approvals.delete(requestId);
    if (behavior === "deny") deny(id);
    emit({ type: "permission", id, answer: behavior || "cancelled" });
  }

  return (record) => {
    const parent = asString(record.parent_tool_use_id);
    if (record.type === "stream_event") readPartial(asFields(record.event), parent);
    else if (record.type === "user" || record.type === "assistant")
      conversation.read(record, { parent });
    else if (record.type === "system") system(record);
    else if (record.type === "result") result(record);
    else if (record.type === "control_request") ask(record.request_id, asFields(record.request));
    else if (record.type === "control_cancel_request") answer(record.request_id, "");
    else if (record.type === "control_response") {
      const response = asFields(record.response);
      answer(response.request_id, asText(asFields(response.response).behavior));
    } else if (record.type === "rate_limit_event") {
      const remark = limitRemark(asFields(record.rate_limit_info));
      if (remark && remark.text !== lastLimit) emit({ type: "notice", ...remark });
      lastLimit = remark?.text;
    } else passOver(record.type, QUIET);
  };
}

/** `claude -p --output-format stream-json`, and the messages of the Claude Agent SDK. */
export const claudeStream = defineFormat({
  name: "claude-stream",
  recognises: (record) => typeof record.session_id === "string" && SIGNS.includes(record.type),
  reader,
});
