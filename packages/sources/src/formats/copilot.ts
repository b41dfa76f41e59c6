import type { Fields } from "#model";
import { asFields, asId, asInput, asList, asNumber, asString, asText, isFields } from "#text";
import type { CallResult, Emit, NamedCall, PassOver, Reader } from "./shared";
import {
  asRecords,
  asTime,
  defineFormat,
  errorText,
  failure,
  interrupted,
  Ledger,
  nameCall,
  notice,
  sum,
  toolNames,
  unverified,
} from "./shared";

const COPILOT_TOOLS = toolNames({
  bash: [
    "bash",
    "powershell",
    "read_bash",
    "write_bash",
    "stop_bash",
    "read_powershell",
    "write_powershell",
    "stop_powershell",
  ],
  read: ["view"],
  write: ["create"],
  edit: ["edit"],
  patch: ["apply_patch"],
  glob: ["glob"],
  grep: ["grep", "rg"],
  webfetch: ["web_fetch"],
  websearch: ["web_search"],
  task: ["task"],
  todowrite: ["update_todo"],
  ask: ["ask_user"],
  plan: ["exit_plan_mode"],
  memory: ["store_memory"],
  skill: ["skill"],
});

const QUIET =
  /^(?:hook|session|system|assistant|subagent|skill|tool|permission|user_input|pending_messages|model)\.|^result$/;
const EXIT_LINE = /(?:^|\n)<(?:shellId: \S+ completed|exited) with exit code (-?\d+)>\s*$/;

function describe(name: string, data: Fields): NamedCall {
  const own = asInput(data.arguments);
  if (data.mcpServerName)
    return {
      tool: "mcp",
      name,
      input: own,
      metadata: { server: data.mcpServerName, tool: data.mcpToolName },
    };
  const call = nameCall(COPILOT_TOOLS, name, own);
  const { todos, question, choices, view_range: range } = own;
  if (call.tool === "read") call.input.offset ??= asNumber(asList(range)[0]);
  else if (call.tool === "bash" && own.shellId !== undefined)
    call.input.description ??= `${name} ${asText(own.shellId)}`;
  else if (call.tool === "ask")
    call.input = { ...own, questions: [{ question, options: choices }] };
  else if (call.tool === "todowrite" && typeof todos === "string") {
    const items = [...todos.matchAll(/^\s*[-*] \[(.)\] (.*)/gm)];
    call.input.todos = items.map(([, mark, content]) => ({
      content,
      status: mark === " " ? "pending" : "completed",
    }));
  }
  return call;
}

function resultOf({ tool, input }: NamedCall, result: Fields): CallResult {
  const text = asText(result.content);
  const detailed = asText(result.detailedContent).trimStart();
  if (tool === "bash") {
    const [line = "", code] = EXIT_LINE.exec(text.slice(-200)) ?? [];
    const exit = asNumber(
      asRecords(result.contents).find(({ exitCode }) => exitCode !== undefined)?.exitCode ?? code,
    );
    const output = text.slice(0, text.length - line.length);
    return exit === undefined
      ? unverified(output)
      : { status: "completed", metadata: { exit }, output };
  }
  if (tool === "write")
    return {
      status: "completed",
      metadata: /^create file mode /m.test(detailed) ? { before: null } : undefined,
    };
  if ((tool === "edit" || tool === "patch") && detailed.startsWith("diff --git")) {
    // Its paths have lost their leading slash, and it marks no missing line end, so the hunks claim no place.
    const diff = detailed
      .replace(/^(diff --git .*|index .*|create file mode .*)\n/gm, "")
      .replace(/^(---|\+\+\+) [ab]\//gm, "$1 /")
      .replace(/^@@.*/gm, "@@");
    return { status: "completed", metadata: { diff } };
  }
  if (tool !== "read") return { status: "completed", output: text };
  if (/^\d+\.(?: |$)/.test(text))
    return { status: "completed", output: text.replace(/^(\d+)\.(?: |$)/gm, "$1\t") };
  // Of an empty file or folder it shows a make-believe diff.
  if (text.trimStart().startsWith("diff --git")) return { status: "completed" };
  const isFolder = !/\.\w+$/.test(asText(input.filePath));
  return isFolder
    ? { status: "completed", tool: "list", input: { path: input.filePath }, output: text }
    : { status: "completed", output: text };
}

function reader(emit: Emit, passOver: PassOver): Reader {
  const denied = new Set<string>();
  /** The call that each request for approval is about. */
  const requests = new Map<unknown, string>();
  const streamed = new Set<unknown>();
  const calls = new Ledger<NamedCall & { id: string }, Fields & { at?: number }>(
    (call, { success, error, result, at }) => {
      const outcome =
        success === false
          ? failure(
              errorText(error),
              denied.has(call.id) || /denied|rejected/.test(asText(asFields(error).code))
                ? "denied"
                : "failed",
            )
          : resultOf(call, asFields(result));
      emit({ type: "tool", id: call.id, at, ...outcome });
    },
  );

  function start(
    data: Fields,
    name: unknown,
    parent: unknown,
    status: "pending" | "running",
    at: number | undefined,
  ): void {
    const id = asId(data.toolCallId);
    if (id === undefined) return;
    const call = { id, ...describe(asText(name) || "tool", data) };
    emit({ type: "tool", ...call, status, parent: asId(parent), at });
    calls.add(id, call);
  }

  function reply(data: Fields, at: number | undefined): void {
    const parent = data.parentToolCallId;
    if (parent === undefined) {
      if (typeof data.model === "string") emit({ type: "session", model: data.model });
      if (data.reasoningText)
        emit({ type: "text", role: "reasoning", text: asText(data.reasoningText), at });
      if (data.content && !streamed.has(data.messageId))
        emit({ type: "text", role: "assistant", text: asText(data.content), at });
    }
    for (const request of asRecords(data.toolRequests))
      start(request, request.name, parent, "pending", at);
    if (data.outputTokens !== undefined)
      emit({ type: "usage", output: asNumber(data.outputTokens), at });
  }

  function approval(type: string, data: Fields, at: number | undefined): void {
    const id =
      asId(data.toolCallId ?? asFields(data.permissionRequest).toolCallId) ??
      requests.get(data.requestId);
    if (id === undefined) return;
    requests.set(data.requestId, id);
    const isDenied = asText(asFields(data.result).kind).startsWith("denied");
    if (isDenied) denied.add(id);
    const answer = isDenied ? "reject" : "once";
    emit({
      type: "permission",
      id,
      answer: type === "permission.requested" ? undefined : answer,
      at,
    });
  }

  return (record) => {
    const type = asText(record.type);
    const data = asFields(record.data);
    const at = asTime(record.timestamp);
    const id = asId(data.toolCallId) ?? "";
    if (type === "user.message") {
      if ((data.parentToolCallId ?? record.agentId) === undefined)
        emit({ type: "text", role: "user", text: asText(data.content), at });
    } else if (type === "assistant.message") reply(data, at);
    else if (type === "assistant.message_delta") {
      streamed.add(data.messageId);
      if (data.parentToolCallId === undefined)
        emit({
          type: "text",
          id: asId(data.messageId),
          role: "assistant",
          text: asText(data.deltaContent),
          at,
        });
    } else if (type === "tool.execution_start")
      start(data, data.toolName, data.parentToolCallId, "running", at);
    else if (type === "tool.execution_complete") calls.report(id, { ...data, at });
    else if (type === "subagent.failed")
      calls.report(id, { success: false, error: data.error, at });
    else if (type === "permission.requested" || type === "permission.completed")
      approval(type, data, at);
    else if (type === "session.start")
      emit({ type: "session", agent: "copilot", cwd: asString(asFields(data.context).cwd), at });
    else if (type === "session.title_changed")
      emit({ type: "session", title: asString(data.title) });
    else if (type === "session.error") emit(notice("error", errorText(data), at));
    else if (type === "abort") emit(interrupted(at));
    else if (type === "session.shutdown") {
      const usages = Object.values(asFields(data.modelMetrics)).map((metrics) =>
        asFields(asFields(metrics).usage),
      );
      const total = (field: string): number => sum(...usages.map((usage) => usage[field]));
      if (usages.length > 0)
        emit({ type: "usage", input: total("inputTokens"), cached: total("cacheReadTokens") });
    } else if (!QUIET.test(type)) passOver(type);
  };
}

/** Copilot CLI's saved sessions, and its JSON output. */
export const copilotSession = defineFormat({
  name: "copilot-session",
  saved: {
    agent: "copilot",
    home: ".copilot",
    variables: ["COPILOT_HOME"],
    path: "session-state",
    depth: 1,
    savesRequests: true,
    endsTurn: ({ type }) => type === "session.shutdown" || undefined,
  },
  recognises: ({ type, data, timestamp }) =>
    /^(?:session|user|assistant|tool)\.\w+$/.test(asText(type)) &&
    isFields(data) &&
    timestamp !== undefined,
  reader,
});
