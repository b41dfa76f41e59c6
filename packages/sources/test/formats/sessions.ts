import type { Fields } from "../../../model/src/state";
import type { FormatName } from "../../src/formats";
import { acp, claude, codex, copilot, gemini, iso, opencode, pi, qwen } from "./samples";

const hunk = { oldStart: 1, oldLines: 1, newStart: 1, newLines: 1, lines: ["-a", "+b"] };
const parts = [
  opencode.part("a", "read", {
    status: "completed",
    input: { path: "x" },
    output: "<file>\n00001| a\n</file>",
  }),
  opencode.part("b", "bash", {
    status: "error",
    error: "No",
    metadata: { exit: 1 },
    time: { start: 1, end: 2 },
  }),
];

const PI_MESSAGES = [
  pi.calls(
    ["a", "edit", { path: "x", edits: [{ oldText: "a", newText: "b" }] }],
    ["b", "bash", { command: "make" }],
  ),
  pi.result("a", "Done", { details: { diff: "-1 a\n+1 b" } }),
  pi.result("b", "no\n\nCommand exited with code 2"),
];

/** Short sessions for the tests that formats share. Each has two calls, of which one fails. */
export const SESSIONS: Partial<Record<FormatName, Fields[]>> = {
  toolglow: [
    { type: "text", role: "user", text: "Go" },
    { type: "tool", id: "a", tool: "read", status: "completed", input: { filePath: "x" } },
    { type: "tool", id: "b", tool: "bash", status: "completed", metadata: { exit: 1 } },
  ],
  "gemini-chat": [
    { sessionId: "s", projectHash: "p" },
    { id: "u", type: "user", content: [{ text: "Go" }] },
    {
      id: "g",
      type: "gemini",
      tokens: { input: 5, output: 1 },
      toolCalls: [
        gemini.saved("a", "read_file", {}, "text"),
        gemini.saved("b", "run_shell_command", {}, "Output: no\nExit Code: 2"),
      ],
    },
  ],
  "pi-session": [
    { type: "session", id: "s", timestamp: iso(0), cwd: "/shed" },
    ...PI_MESSAGES.map((message) => ({ type: "message", timestamp: iso(1), message })),
  ],
  "pi-stream": [
    { type: "agent_start" },
    ...PI_MESSAGES.map((message) => ({ type: "message_end", message })),
  ],
  "copilot-session": [
    copilot("tool.execution_start", {
      toolCallId: "a",
      toolName: "view",
      arguments: { path: "x" },
    }),
    copilot("tool.execution_complete", {
      toolCallId: "a",
      success: true,
      result: { content: "1. a" },
    }),
    copilot("assistant.message", {
      toolRequests: [{ toolCallId: "b", name: "bash", arguments: { command: "make" } }],
    }),
    copilot("tool.execution_complete", {
      toolCallId: "b",
      success: true,
      result: { content: "no\n<exited with exit code 2>" },
    }),
  ],
  "qwen-session": [
    qwen("assistant", [
      { functionCall: { id: "a", name: "read_file" } },
      { functionCall: { id: "b", name: "run_shell_command" } },
    ]),
    qwen("tool_result", [{ functionResponse: { id: "a", response: { output: "a" } } }]),
    qwen("tool_result", [
      { functionResponse: { id: "b", response: { output: "Output: no\nExit Code: 2" } } },
    ]),
  ],
  "claude-session": [
    { type: "summary", summary: "Title" },
    claude.call("a", "Edit", { file_path: "x", old_string: "a", new_string: "b" }, { uuid: "1" }),
    claude.result("a", "Done", { structuredPatch: [hunk] }),
    claude.call("b", "Task", { prompt: "Look" }),
    claude.record("user", "Look", { isSidechain: true, agentId: "g" }),
    claude.error("b", "No"),
  ],
  "claude-stream": [
    claude.partial({ type: "message_start", message: { id: "m" } }),
    claude.partial({
      type: "content_block_start",
      index: 0,
      content_block: { type: "tool_use", id: "a", name: "Grep" },
    }),
    claude.partial({
      type: "content_block_delta",
      index: 0,
      delta: { type: "input_json_delta", partial_json: "{}" },
    }),
    claude.result("a", "x", { mode: "count", numMatches: 1 }),
    claude.call("b", "Bash", { command: "make", run_in_background: true }),
    claude.error("b", "Exit code 1"),
    { type: "result", total_cost_usd: 1, modelUsage: { model: { inputTokens: 1 } } },
  ],
  "codex-rollout": [
    codex.call("a", "shell", { command: ["bash", "-lc", "ls"] }),
    codex.output("a", "Wall time: 1 seconds\nProcess running with session ID 7\nOutput:\nx"),
    codex.item({ type: "custom_tool_call", call_id: "b", name: "apply_patch", input: "p" }),
    codex.event({
      type: "patch_apply_end",
      call_id: "b",
      success: false,
      changes: { x: { type: "add", content: "a" } },
    }),
  ],
  "codex-exec": [
    { type: "thread.started" },
    codex.completed({ id: "a", type: "file_change", changes: [{ path: "x", kind: "add" }] }),
    codex.completed({ id: "b", type: "command_execution", command: "sh -c 'make'", exit_code: 1 }),
  ],
  "opencode-export": [opencode.document({ type: "text", text: "Hi" }, ...parts)],
  "opencode-run": parts.map(opencode.run),
  "gemini-stream": [
    { type: "init", session_id: "s", model: "m" },
    gemini.call("a", "read_many_files", { include: ["*"] }),
    gemini.result("a", { output: "" }),
    gemini.call("b", "write_todos", { todos: [{ description: "Sow" }] }),
    gemini.result("b", { status: "error", error: { message: "No" } }),
  ],
  acp: [
    acp.prompt(0, "Go"),
    acp.update("tool_call", {
      toolCallId: "a",
      title: "ls",
      kind: "execute",
      status: "completed",
      rawInput: { cmd: "ls" },
    }),
    acp.ask(0, {
      toolCallId: "b",
      title: "Edit",
      content: [{ type: "diff", path: "x", oldText: "a", newText: "b" }],
    }),
    acp.answer(0, "no"),
    acp.response(0, { stopReason: "end_turn" }),
  ],
  "ai-sdk": [
    { type: "tool-call", toolCallId: "a", toolName: "readFile", input: { path: "x" } },
    { type: "tool-result", toolCallId: "a", toolName: "readFile", output: { content: "a" } },
    { type: "tool-error", toolCallId: "b", toolName: "bash", error: "No" },
  ],
};
