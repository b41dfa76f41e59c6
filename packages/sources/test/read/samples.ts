import { gzipSync, zstdCompressSync } from "node:zlib";
import { asLines } from "./support";

const TEXT = 'naïve 最終 👩‍🔧 one\u2028two "quoted" \\ {[';
const timestamp = "2026-03-01T10:00:00.000Z";
const command = "echo é";

const claudeMessages = [
  {
    type: "assistant",
    message: { id: "m1", role: "assistant", content: [{ type: "text", text: TEXT }] },
  },
  {
    type: "assistant",
    message: {
      id: "m1",
      role: "assistant",
      content: [{ type: "tool_use", id: "c1", name: "Bash", input: { command } }],
    },
  },
  {
    type: "user",
    message: { role: "user", content: [{ type: "tool_result", tool_use_id: "c1", content: "é" }] },
  },
];
const textPart = { id: "p1", type: "text", text: TEXT };
const toolPart = {
  id: "p2",
  callID: "c1",
  type: "tool",
  tool: "bash",
  state: {
    status: "completed",
    input: { command },
    output: "é",
    metadata: { exit: 0 },
    time: { start: 1, end: 2 },
  },
};
const update = (change: object): object => ({
  jsonrpc: "2.0",
  method: "session/update",
  params: { sessionId: "s", update: change },
});

/** A session in each format, with a reply and one completed call. */
export const SAMPLES: Record<string, object[]> = {
  toolglow: [
    { type: "session", version: 1, title: "Café" },
    { type: "text", id: "m1", role: "assistant", text: TEXT },
    {
      type: "tool",
      id: "c1",
      tool: "bash",
      status: "completed",
      input: { command, list: [[], {}] },
      output: "é",
    },
  ],
  "claude-session": [
    { type: "file-history-snapshot", messageId: "u0", snapshot: {} },
    ...claudeMessages.map((record, index) => ({
      ...record,
      sessionId: "s",
      uuid: `u${index}`,
      timestamp,
    })),
  ],
  "claude-stream": [{ type: "system", subtype: "init" }, ...claudeMessages].map((record) => ({
    ...record,
    session_id: "s",
  })),
  "codex-rollout": [
    { type: "session_meta", payload: { id: "s", cwd: "/project" } },
    {
      type: "response_item",
      payload: {
        type: "message",
        role: "assistant",
        content: [{ type: "output_text", text: TEXT }],
      },
    },
    {
      type: "response_item",
      payload: {
        type: "function_call",
        name: "exec_command",
        call_id: "c1",
        arguments: JSON.stringify({ cmd: command }),
      },
    },
    {
      type: "response_item",
      payload: { type: "function_call_output", call_id: "c1", output: "Exit code: 0\nOutput:\né" },
    },
  ].map((record) => ({ timestamp, ...record })),
  "codex-exec": [
    { type: "thread.started", thread_id: "s" },
    { type: "item.completed", item: { id: "item_0", type: "agent_message", text: TEXT } },
    {
      type: "item.completed",
      item: {
        id: "item_1",
        type: "command_execution",
        command,
        aggregated_output: "é",
        exit_code: 0,
        status: "completed",
      },
    },
  ],
  "opencode-export": [
    {
      info: { id: "ses_1", title: "Café" },
      messages: [{ info: { id: "m1", role: "assistant" }, parts: [textPart, toolPart] }],
    },
  ],
  "opencode-run": [
    { type: "text", timestamp: 1, sessionID: "s", part: textPart },
    { type: "tool_use", timestamp: 2, sessionID: "s", part: toolPart },
  ],
  "gemini-stream": [
    { type: "init", session_id: "s", model: "gemini" },
    { type: "message", role: "assistant", content: TEXT, delta: true },
    { type: "tool_use", tool_name: "run_shell_command", tool_id: "c1", parameters: { command } },
    { type: "tool_result", tool_id: "c1", status: "success", output: "é" },
  ].map((record) => ({ ...record, timestamp })),
  "gemini-chat": [
    { sessionId: "s", projectHash: "p" },
    {
      id: "m",
      type: "gemini",
      content: TEXT,
      toolCalls: [
        {
          id: "c1",
          name: "run_shell_command",
          args: { command },
          status: "success",
          result: [{ functionResponse: { id: "c1", response: { output: "Output: é" } } }],
        },
      ],
    },
  ],
  "ai-sdk": [
    { type: "start" },
    { type: "text-delta", id: "t1", text: TEXT },
    { type: "tool-call", toolCallId: "c1", toolName: "bash", input: { command } },
    { type: "tool-result", toolCallId: "c1", toolName: "bash", input: { command }, output: "é" },
  ],
  acp: [
    update({ sessionUpdate: "agent_message_chunk", content: { type: "text", text: TEXT } }),
    update({
      sessionUpdate: "tool_call",
      toolCallId: "c1",
      title: "bash",
      kind: "execute",
      rawInput: { command },
    }),
    update({ sessionUpdate: "tool_call_update", toolCallId: "c1", status: "completed" }),
  ],
};

const utf8 = (text: string): Buffer => Buffer.from(text);
const utf16 = (text: string): Buffer => Buffer.from(text.replaceAll("\n", "\r\n"), "utf16le");
const pretty = (value: unknown, indent: string | number = 2): string =>
  JSON.stringify(value, null, indent);
const compact = (records: object[]): string[] => records.map((record) => JSON.stringify(record));

/** Ways to save the same records. None of them has a line to skip. */
export const FORMS: Record<string, (records: object[]) => Uint8Array> = {
  "a record a line": (records) => utf8(asLines(records)),
  "a byte order mark and CRLF": (records) =>
    utf8(`\ufeff${asLines(records).replaceAll("\n", "\r\n")}`),
  "a byte order mark on every line": (records) =>
    utf8(`\ufeff${compact(records).join("\n\ufeff")}`),
  "blank lines and no last newline": (records) => utf8(`\n \n${compact(records).join("\n\n\t\n")}`),
  "UTF-16 LE": (records) => utf16(`\ufeff${asLines(records)}`),
  "UTF-16 BE": (records) => utf16(`\ufeff${asLines(records)}`).swap16(),
  "UTF-16 LE with no mark": (records) => utf16(`\n${asLines(records)}`),
  "UTF-16 BE with no mark": (records) => utf16(asLines(records)).swap16(),
  "pretty-printed records": (records) => utf8(records.map((record) => pretty(record)).join("\n")),
  "pretty-printed records with nothing between": (records) =>
    utf8(records.map((record) => pretty(record, "\t")).join("")),
  "a field a line with no indentation": (records) =>
    utf8(records.map((record) => pretty(record).replace(/\n +/g, "\n")).join("\n")),
  "a pretty-printed list": (records) => utf8(pretty(records)),
  "a list on one line": (records) => utf8(JSON.stringify(records)),
  "a list with a record a line": (records) => utf8(`[\n${compact(records).join(",\n")}\n]\n`),
  "a list whose records share brace lines": (records) =>
    utf8(`[${records.map((record) => pretty(record)).join(", ")}]`),
  "colours around each record": (records) =>
    utf8(
      compact(records)
        .map((line) => `\x1b[0m${line}\x1b[0m\n`)
        .join(""),
    ),
  gzip: (records) => gzipSync(asLines(records)),
  zstd: (records) => zstdCompressSync(asLines(records)),
  "joined gzip files": (records) =>
    Buffer.concat(records.map((record) => gzipSync(asLines([record])))),
  "gzip of UTF-16": (records) => gzipSync(utf16(`\ufeff${pretty(records)}`)),
};
