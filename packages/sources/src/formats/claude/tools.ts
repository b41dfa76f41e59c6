import type { Fields } from "#model";
import { asInput, asText } from "#text";
import type { NamedCall } from "../shared";
import { nameCall, toolNames } from "../shared";

// These act on a job and start none, so they are drawn as commands.
export const JOB_CHECKS = new Set(["BashOutput", "TaskOutput", "AgentOutputTool"]);
export const JOB_STOPS = new Set(["KillShell", "KillBash", "TaskStop"]);

export const CLAUDE_TOOLS = toolNames({
  bash: ["Bash", "PowerShell", "bash_code_execution", ...JOB_CHECKS, ...JOB_STOPS],
  background: ["Monitor"],
  read: ["Read", "NotebookRead"],
  write: ["Write"],
  edit: ["Edit", "MultiEdit", "NotebookEdit"],
  glob: ["Glob"],
  grep: ["Grep"],
  list: ["LS"],
  webfetch: ["WebFetch", "web_fetch"],
  websearch: ["WebSearch", "web_search"],
  task: ["Task", "Agent", "Workflow"],
  todowrite: ["TodoWrite", "TodoRead", "TaskCreate", "TaskUpdate", "TaskList"],
  ask: ["AskUserQuestion"],
  plan: ["EnterPlanMode", "ExitPlanMode", "exit_plan_mode"],
  skill: ["Skill", "SlashCommand"],
  mcp: ["ListMcpResourcesTool", "ReadMcpResourceTool"],
});

export interface ClaudeCall extends NamedCall {
  id: string;
  /** False while its input streams in. */
  isWhole: boolean;
  start?: number;
  parent?: string;
  isDenied?: boolean;
  isSettled?: boolean;
  /** Whether its result said why it was stopped, which outranks the list of denials at the turn's end. */
  wasStopped?: boolean;
}

export const isCallBlock = ({ type }: Fields): boolean =>
  type === "tool_use" || type === "server_tool_use" || type === "mcp_tool_use";

export function describeBlock(block: Fields): NamedCall {
  const name = asText(block.name) || asText(block.type);
  const input = asInput(block.input);
  if (block.type === "mcp_tool_use") {
    return { tool: "mcp", name, input, metadata: { server: block.server_name, tool: name } };
  }
  const call = nameCall(CLAUDE_TOOLS, name, input);
  if (call.tool === "bash" && input.run_in_background === true) call.tool = "background";
  if (call.tool === "mcp") call.metadata ??= { server: input.server, tool: name };
  return call;
}
