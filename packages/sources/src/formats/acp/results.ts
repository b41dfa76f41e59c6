import type { Fields } from "#model";
import { opencodeReason } from "#model/internal";
import { asFields, asId, asNumber, asString } from "#text";
import type { ResultRecord } from "../claude/results";
import { stopOf } from "../claude/results";
import { shellRemark } from "../gemini/tools";
import { KNOWN_TOOLS } from "../known-tools";
import { opencodeResult } from "../opencode/tools";
import type { CallResult, NamedCall } from "../shared";
import { contentText, errorText, failure, mcpText, unverified, withMcpData } from "../shared";
import type { AcpCall } from "./call";

const BUILT_INS = new Set(KNOWN_TOOLS.values());
const FENCED = /^(`{3,})([^\n`]*)\n(?:([\s\S]*)\n)?\1\s*$/;

/** The text inside a fence that is around the whole of it. Such a fence is longer than any inside. */
export function unfenced(text: string): string {
  const [, fence, , inside = ""] = (text.startsWith("```") && FENCED.exec(text)) || [];
  return fence === undefined || inside.split("\n").some((line) => line.startsWith(fence))
    ? text
    : inside;
}

/** Claude Code's adapter passes on the tool's own result, so the reader of Claude's sessions can judge it. */
export function claudeRecord(call: AcpCall): ResultRecord {
  const { toolResponse, nonExecutionKind, callEnded } = call.claude ?? {};
  const content = asString(call.rawOutput) ?? unfenced(call.text);
  const details = asFields(toolResponse);
  const stop =
    details.decisionReasonType === undefined ? stopOf(nonExecutionKind, callEnded) : "denied";
  return { block: { content, is_error: call.status === "failed" }, details, stop };
}

/** The MCP result in a call's raw output, where it is one. Codex's adapter puts it in an envelope. */
function mcpResultOf({ rawOutput, isMcp }: AcpCall): Fields | undefined {
  const raw = asFields(rawOutput);
  if (isMcp) return asFields(raw.result);
  return raw.content === undefined && raw.structuredContent === undefined ? undefined : raw;
}

/** The words of a result: what was printed on a terminal, sent as content or given raw. */
function textOf(call: AcpCall, tool: string): string {
  const raw = asFields(call.rawOutput);
  const printed = asString(raw.output ?? raw.aggregated_output ?? raw.stdout ?? call.rawOutput);
  const content = call.text === printed ? call.text : unfenced(call.text);
  const isGeneric = tool === "mcp" || !BUILT_INS.has(tool);
  const mcp = mcpResultOf(call);
  if (mcp && isGeneric) return content.trim() ? content : mcpText(mcp);
  return content || (printed ?? (isGeneric && !raw.error ? contentText(call.rawOutput) : ""));
}

function completedResult(
  call: AcpCall,
  { tool, input }: NamedCall,
  text: string,
  metadata: Fields,
): CallResult {
  const raw = asFields(call.rawOutput);
  // Only opencode's results have this shape, and its raw text is the one with line numbers.
  if (raw.metadata !== undefined && typeof raw.output === "string") {
    return {
      status: "completed",
      ...opencodeResult(call.titles.has("invalid") ? "invalid" : tool, input, raw.output, metadata),
    };
  }
  if (tool === "task") return unverified(text);
  if (tool !== "bash" || metadata.exit !== undefined) return { status: "completed", output: text };
  // Of the agents tried, all but Claude Code say `completed` of a command that failed. Its adapter fences the output so.
  return call.text.startsWith("```console\n")
    ? { status: "completed", output: text }
    : (shellRemark(text) ?? unverified(text));
}

function outcomeOf(call: AcpCall, description: NamedCall): CallResult {
  const raw = asFields(call.rawOutput);
  const { output: _copy, ...metadata } = asFields(raw.metadata);
  const exit = asNumber(raw.exit_code ?? raw.exitCode ?? call.terminalExit?.exit_code);
  if (exit !== undefined) metadata.exit ??= exit;
  const text = call.hasTerminalOutput ? "" : textOf(call, description.tool);
  const signal = asId(call.terminalExit?.signal);
  if (signal) return { status: "error", error: `killed by signal ${signal}`, output: text };
  if (call.status === "completed" && mcpResultOf(call)?.isError !== true) {
    const result = completedResult(call, description, text, metadata);
    return { ...result, metadata: { ...metadata, ...result.metadata } };
  }
  if (metadata.exit) return { status: "error", metadata, output: text };
  const message = errorText(raw.error) || text;
  // Codex ends a command that was never allowed to start with no code and no words.
  const isRefused =
    asFields(raw.review).status === "denied" ||
    (call.terminalExit?.exit_code === null && !call.hasTerminalOutput && !message);
  const result = failure(message, isRefused ? "denied" : opencodeReason(message));
  return { ...result, metadata, output: text && text !== message ? text : result.output };
}

/** The result of a call whose status is `completed` or `failed`, from any agent but Claude Code. */
export function acpResult(call: AcpCall, description: NamedCall): CallResult {
  return withMcpData(outcomeOf(call, description), mcpResultOf(call) ?? {});
}
