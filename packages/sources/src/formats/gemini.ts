import type { Fields } from "../../../model/src/state";
import { asFields, asId, asInput, asList, asNumber, asString, asText } from "../../../model/src/values";
import { defineFormat, type Emit } from "./shared/define";
import { Ledger } from "./shared/ledger";
import { failure, type Outcome } from "./shared/outcome";
import { type Description, describeCall, toolNames } from "./shared/tools";
import { asTime, errorText, withoutGaps } from "./shared/values";

export const GEMINI_TOOLS = toolNames({
  bash: ["run_shell_command"],
  read: ["read_file", "read_many_files"],
  write: ["write_file"],
  edit: ["replace"],
  glob: ["glob"],
  grep: ["grep_search", "search_file_content"],
  list: ["list_directory"],
  webfetch: ["web_fetch"],
  websearch: ["google_web_search"],
  task: ["invoke_agent", "delegate_to_agent", "generalist", "codebase_investigator", "cli_help"],
  todowrite: ["write_todos"],
  ask: ["ask_user"],
  plan: ["enter_plan_mode", "exit_plan_mode"],
  memory: ["save_memory"],
  skill: ["activate_skill"],
});

function extraInput({ tool, name, input }: Description): Fields {
  if (name === "read_many_files") {
    return {
      filePath: asList(input.include ?? input.paths)
        .map((pattern) => asText(pattern))
        .join(", "),
    };
  }
  if (tool === "read") {
    const start = asNumber(input.start_line);
    const end = asNumber(input.end_line);
    const fromZero = asNumber(input.offset);
    return {
      offset: start ?? (fromZero === undefined ? undefined : fromZero + 1),
      limit: end && end - (start ?? 1) + 1,
    };
  }
  if (tool === "webfetch")
    return { url: input.url ?? /https?:\/\/[^\s"'<>]*[^\s"'<>.,;)]/.exec(asText(input.prompt))?.[0] };
  if (tool !== "task") return {};
  const description = asText(input.prompt ?? input.objective ?? input.question).split("\n", 1)[0];
  return { description, agent: input.agent ?? name };
}

function describe(name: string, own: Fields): Description {
  const call = describeCall(GEMINI_TOOLS, name, own);
  // A server's name may hold an underscore too. The first one is all there is to go by.
  const [, server, tool] = (call.tool === name && /^mcp_([^_]+)_(.+)/.exec(name)) || [];
  if (server) return { tool: "mcp", name, input: own, metadata: { server, tool } };
  return { ...call, input: { ...call.input, ...withoutGaps(extraInput(call)) } };
}

/** `output` is what Gemini displays, which for a search is a count and not the list. */
function found(tool: string, output: string): Outcome {
  const [, number, unit] = /^Found (\d+) (\w+)\b[^\n]*$/.exec(output) ?? [];
  const isEmpty = /^(?:No (?:files|matches) found|Directory is empty)/.test(output);
  if (!number && !isEmpty) return { output };
  const field = tool !== "grep" ? "count" : unit === "files" ? "files" : "matches";
  return { metadata: { [field]: Number(number ?? 0) } };
}

function outcomeOf({ tool }: Description, record: Fields): Outcome {
  const output = asText(record.output);
  const exit = /^Command exited with code: (-?\d+)$/.exec(output)?.[1];
  if (exit) return { status: "error", metadata: { exit: Number(exit) } };
  if (record.status !== "success") {
    const message = errorText(record.error) || output;
    const kind = `${asText(record.status)} ${asText(asFields(record.error).type)}`;
    const isDenied = /policy_violation/.test(kind) || /^(?:Tool execution.*denied|User denied)/.test(message);
    const outcome = failure(message, isDenied ? "denied" : /cancel/.test(kind) ? "cancelled" : "failed");
    return output && output !== message ? { ...outcome, output } : outcome;
  }
  if (tool === "bash" && output.startsWith("Command moved to background")) {
    return { status: "completed", tool: "background", metadata: { job: "running" } };
  }
  const isSearch = tool === "glob" || tool === "grep" || tool === "list";
  return { status: "completed", ...(isSearch ? found(tool, output) : { output }) };
}

function reader(emit: Emit): (record: Fields) => void {
  const ledger = new Ledger<Description & { id: string }, Fields>((call, record) =>
    emit({ type: "tool", id: call.id, at: asTime(record.timestamp), ...outcomeOf(call, record) }),
  );
  let replies = 0;
  let reply: string | undefined;

  return (record) => {
    const at = asTime(record.timestamp);
    const id = asId(record.tool_id);
    if (record.type === "message") {
      const role = record.role === "user" ? "user" : "assistant";
      // The time keeps the replies of two runs apart where they share a session.
      reply = role === "assistant" && record.delta === true ? (reply ?? `reply-${++replies}-${at ?? ""}`) : undefined;
      if (record.content) emit({ type: "text", id: reply, role, text: asText(record.content), at });
    } else if (record.type === "tool_use" && id !== undefined) {
      reply = undefined;
      const call = describe(asText(record.tool_name) || "tool_use", asInput(record.parameters));
      if (ledger.get(id)) return;
      emit({ type: "tool", id, status: "running", at, ...call });
      ledger.add(id, { id, ...call });
    } else if (record.type === "tool_result" && id !== undefined) ledger.report(id, record);
    else if (record.type === "init") emit({ type: "session", agent: "gemini", model: asString(record.model), at });
    else if (record.type === "error") {
      emit({ type: "notice", level: record.severity === "warning" ? "warning" : "error", text: errorText(record), at });
    } else if (record.type === "result") {
      reply = undefined;
      const stats = asFields(record.stats);
      const [input, output, cached] = [stats.input_tokens, stats.output_tokens, stats.cached].map(asNumber);
      emit({ type: "usage", input, output, cached, at });
      if (record.status !== "error") return;
      emit({ type: "notice", level: "error", text: errorText(record.error) || "The run failed.", at });
    }
  };
}

/** `gemini --output-format stream-json`. */
export const geminiStream = defineFormat({
  name: "gemini-stream",
  recognises: (record) =>
    record.type === "init"
      ? typeof record.session_id === "string" && "model" in record
      : (record.type === "tool_use" || record.type === "tool_result") && typeof record.tool_id === "string",
  reader,
});
