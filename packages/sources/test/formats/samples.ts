import type { Fields } from "../../../model/src/state";

export const iso = (milliseconds: number): string => new Date(milliseconds).toISOString();

export const claude = {
  record: (type: string, content: unknown, more: Fields = {}): Fields => ({
    type,
    sessionId: "s",
    message: { role: type, content },
    ...more,
  }),
  call: (id: string, name: string, input: Fields, more: Fields = {}): Fields =>
    claude.record("assistant", [{ type: "tool_use", id, name, input }], more),
  result: (id: string, content: unknown, toolUseResult?: unknown, more: Fields = {}): Fields =>
    claude.record("user", [{ type: "tool_result", tool_use_id: id, content }], {
      toolUseResult,
      ...more,
    }),
  error: (id: string, content: string, more: Fields = {}): Fields =>
    claude.record(
      "user",
      [{ type: "tool_result", tool_use_id: id, content, is_error: true }],
      more,
    ),
  partial: (event: Fields): Fields => ({
    type: "stream_event",
    session_id: "s",
    parent_tool_use_id: null,
    event,
  }),
};

export const codex = {
  item: (payload: Fields, at = 0): Fields => ({
    timestamp: iso(at),
    type: "response_item",
    payload,
  }),
  event: (payload: Fields, at = 0): Fields => ({ timestamp: iso(at), type: "event_msg", payload }),
  call: (id: string, name: string, input: Fields, at = 0): Fields =>
    codex.item({ type: "function_call", call_id: id, name, arguments: JSON.stringify(input) }, at),
  output: (id: string, output: unknown, at = 0): Fields =>
    codex.item({ type: "function_call_output", call_id: id, output }, at),
  completed: (item: Fields): Fields => ({ type: "item.completed", item }),
};

export const opencode = {
  part: (id: string, tool: string, state: Fields): Fields => ({
    type: "tool",
    id,
    callID: "call",
    tool,
    state,
  }),
  run: (part: Fields): Fields => ({ type: "tool_use", sessionID: "s", part }),
  document: (...parts: Fields[]): Fields => ({
    info: { title: "Tidy the shed", directory: "/shed" },
    messages: [
      { info: { id: "m", role: "assistant", cost: 0.5, tokens: { input: 7, output: 3 } }, parts },
    ],
  }),
};

export const gemini = {
  call: (id: string, name: string, parameters: Fields): Fields => ({
    type: "tool_use",
    tool_id: id,
    tool_name: name,
    parameters,
  }),
  saved: (id: string, name: string, args: Fields, output: string, more: Fields = {}): Fields => ({
    id,
    name,
    args,
    status: "success",
    result: [{ functionResponse: { id, name, response: { output } } }],
    ...more,
  }),
  result: (id: string, more: Fields): Fields => ({
    type: "tool_result",
    tool_id: id,
    status: "success",
    ...more,
  }),
};

export const acp = {
  request: (id: number, method: string, params: Fields): Fields => ({
    jsonrpc: "2.0",
    id,
    method,
    params,
  }),
  response: (id: number, result: Fields): Fields => ({ jsonrpc: "2.0", id, result }),
  update: (sessionUpdate: string, fields: Fields): Fields => ({
    jsonrpc: "2.0",
    method: "session/update",
    params: { sessionId: "s", update: { sessionUpdate, ...fields } },
  }),
  prompt: (id: number, text: string): Fields =>
    acp.request(id, "session/prompt", { prompt: [{ type: "text", text }] }),
  ask: (id: number, toolCall: Fields): Fields =>
    acp.request(id, "session/request_permission", {
      toolCall,
      options: [
        { optionId: "yes", name: "Yes", kind: "allow_once" },
        { optionId: "no", name: "No", kind: "reject_once" },
      ],
    }),
  answer: (id: number, optionId: string): Fields =>
    acp.response(id, { outcome: { outcome: "selected", optionId } }),
};

export const pi = {
  calls: (...calls: [string, string, Fields][]): Fields => ({
    role: "assistant",
    content: calls.map(([id, name, input]) => ({ type: "toolCall", id, name, arguments: input })),
  }),
  result: (toolCallId: string, text: string, more: Fields = {}): Fields => ({
    role: "toolResult",
    toolCallId,
    content: [{ type: "text", text }],
    ...more,
  }),
};

export const copilot = (type: string, data: Fields, at = 0): Fields => ({
  type,
  data,
  id: "e",
  timestamp: iso(at),
});

export const qwen = (type: string, parts: Fields[], more: Fields = {}): Fields => ({
  type,
  sessionId: "s",
  message: { parts },
  ...more,
});
