import type { ErrorReason, Fields } from "#model";
import { asList, asNumber, asText } from "#text";
import type { CallResult, NamedCall } from "../shared";
import { failure, nameCall, toolNames, withoutGaps } from "../shared";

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

function extraInput({ tool, name, input }: NamedCall): Fields {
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
    return {
      url: input.url ?? /https?:\/\/[^\s"'<>]*[^\s"'<>.,;)]/.exec(asText(input.prompt))?.[0],
    };
  if (tool !== "task") return {};
  const description = asText(input.prompt ?? input.objective ?? input.question).split("\n", 1)[0];
  return { description, agent: input.agent ?? name };
}

export function describeGeminiCall(name: string, own: Fields): NamedCall {
  const call = nameCall(GEMINI_TOOLS, name, own);
  // A server's name may hold an underscore too. The first one is all there is to go by.
  const [, server, tool] = (call.tool === name && /^mcp_([^_]+)_(.+)/.exec(name)) || [];
  if (server) return { tool: "mcp", name, input: own, metadata: { server, tool } };
  return { ...call, input: { ...call.input, ...withoutGaps(extraInput(call)) } };
}

/** `output` is what Gemini displays, which for a search is a count and not the list. */
export function countFound(tool: string, output: string): CallResult {
  const [, number, unit] = /^(?:Found|Listed) (\d+) (\w+)\b[^\n]*$/.exec(output) ?? [];
  const isEmpty = /^(?:No (?:files|matches) found|Directory is empty)/.test(output);
  if (!number && !isEmpty) return { output };
  const found = unit === "files" ? "files" : "matches";
  const field = tool === "grep" ? found : "count";
  return { metadata: { [field]: Number(number ?? 0) } };
}

export const isSearch = (tool: string): boolean =>
  tool === "glob" || tool === "grep" || tool === "list";

const DENIAL = /^(?:Tool execution.*denied|(?:\[Operation Cancelled\] Reason: )?User denied)/;

export function geminiReason(message: string, kind: string): ErrorReason {
  if (/policy_violation/.test(kind) || DENIAL.test(message)) return "denied";
  return /cancel/.test(kind) ? "cancelled" : "failed";
}

/** What Gemini says of a command that it stopped or left running, in place of the command's output. */
export function shellRemark(text: string): CallResult | undefined {
  if (/^Command (?:moved to background|is running in background)/.test(text)) {
    return { status: "completed", tool: "background", metadata: { job: "running" } };
  }
  if (/^Command (?:was )?cancelled/.test(text)) return failure(text, "cancelled");
  return /^Command (?:was automatically cancelled|timed out)/.test(text)
    ? failure(text)
    : undefined;
}
