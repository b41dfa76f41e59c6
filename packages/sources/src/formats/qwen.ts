import type { Fields } from "#model";
import { asFields, asId, asInput, asNumber, asString, asText } from "#text";
import { savedResult } from "./gemini/saved-result";
import type { CallResult, Emit, NamedCall, PassOver, Reader } from "./shared";
import {
  asRecords,
  asTime,
  compacted,
  createBranches,
  defineFormat,
  errorText,
  failure,
  Ledger,
  nameCall,
  notice,
  toolNames,
} from "./shared";

const QWEN_TOOLS = toolNames({
  bash: ["run_shell_command"],
  read: ["read_file"],
  write: ["write_file"],
  edit: ["edit", "replace"],
  glob: ["glob"],
  grep: ["grep_search", "search_file_content"],
  list: ["list_directory"],
  webfetch: ["web_fetch"],
  websearch: ["web_search"],
  task: ["agent", "task"],
  todowrite: ["todo_write", "task_create", "task_update"],
  ask: ["ask_user_question"],
  plan: ["exit_plan_mode"],
  memory: ["save_memory"],
  skill: ["skill"],
});

/** Qwen Code began as a fork of Gemini CLI, and its results have the same form. */
function resultOf(call: NamedCall & { id: string }, record: Fields): CallResult | undefined {
  const { status = "success", resultDisplay, errorType } = asFields(record.toolCallResult);
  const result = savedResult(call, {
    id: call.id,
    status,
    resultDisplay,
    result: asFields(record.message).parts,
  });
  if (errorType === "execution_denied") return { ...result, reason: "denied" };
  const hasFailed = call.tool === "task" && asFields(resultDisplay).status === "failed";
  if (hasFailed)
    return failure(asText(asFields(resultDisplay).terminateReason) || asText(result?.output));
  return call.tool === "task" && asFields(resultDisplay).status === "completed"
    ? { ...result, metadata: undefined }
    : result;
}

function reader(emit: Emit, passOver: PassOver): Reader {
  const calls = new Ledger<NamedCall & { id: string }, Fields>((call, record) =>
    emit({ type: "tool", id: call.id, at: asTime(record.timestamp), ...resultOf(call, record) }),
  );
  const branches = createBranches(emit);
  let isIntroduced = false;

  function reply(record: Fields, parts: readonly Fields[], at: number | undefined): void {
    for (const { text, thought, functionCall } of parts) {
      if (text)
        emit({ type: "text", role: thought ? "reasoning" : "assistant", text: asText(text), at });
      const { id: given, name, args } = asFields(functionCall);
      const id = asId(given);
      if (id === undefined) continue;
      const call = { id, ...nameCall(QWEN_TOOLS, asText(name) || "tool", asInput(args)) };
      emit({ type: "tool", ...call, status: "running", at });
      calls.add(id, call);
    }
    const {
      promptTokenCount: input,
      candidatesTokenCount: output,
      cachedContentTokenCount: cached,
    } = asFields(record.usageMetadata);
    emit({ type: "session", model: asString(record.model) });
    emit({
      type: "usage",
      input: asNumber(input),
      output: asNumber(output),
      cached: asNumber(cached),
      at,
    });
  }

  return (record) => {
    const { type, subtype } = record;
    const parts = asRecords(asFields(record.message).parts);
    const at = asTime(record.timestamp);
    if (!isIntroduced && typeof record.cwd === "string")
      emit({ type: "session", agent: "qwen", cwd: record.cwd });
    isIntroduced ||= typeof record.cwd === "string";
    const isPrompt =
      type === "user" &&
      (record.provenance ?? "real_user") === "real_user" &&
      record.isSidechain !== true;
    if ("parentUuid" in record && record.isSidechain !== true)
      branches(record.uuid, record.parentUuid, isPrompt, at);
    const payload = asFields(record.systemPayload);
    const telemetry = asFields(payload.uiEvent);
    if (isPrompt)
      emit({
        type: "text",
        role: "user",
        text: parts.map((part) => (part.inlineData ? "[image]" : asText(part.text))).join("\n"),
        at,
      });
    else if (type === "assistant") reply(record, parts, at);
    else if (type === "tool_result")
      for (const part of parts)
        calls.report(asId(asFields(part.functionResponse).id) ?? "", record);
    else if (subtype === "custom_title")
      emit({ type: "session", title: asString(payload.customTitle) });
    else if (subtype === "chat_compression") emit(compacted(at));
    else if (telemetry["event.name"] === "qwen-code.api_error")
      emit(notice("error", errorText(telemetry.error_message ?? telemetry.error), at));
    else if (type !== "system" && type !== "user") passOver(type);
  };
}

/** Qwen Code's saved sessions. */
export const qwenSession = defineFormat({
  name: "qwen-session",
  saved: {
    agent: "qwen",
    home: ".qwen",
    variables: ["QWEN_RUNTIME_DIR", "QWEN_HOME"],
    path: "projects",
    depth: 2,
  },
  recognises: (record) =>
    typeof record.sessionId === "string" && Array.isArray(asFields(record.message).parts),
  reader,
});
