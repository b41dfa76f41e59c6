import type { Fields } from "#model";
import { asFields, asId, asInput, asString, asText, isFields } from "#text";
import type { CallResult, Emit, NamedCall, PassOver, Reader } from "../shared";
import { asRecords, builtInInput, defineFormat, errorText, notice, shellCommand } from "../shared";
import { endingResult } from "./ending";
import { agentEnding, CodexJobs } from "./jobs";
import { changeDiff, changeKind, describeCodexCall, describeWebCall } from "./tools";
import type { Tokens } from "./usage";
import { addTokens, NO_TOKENS, tokensOf } from "./usage";

const ROLES = new Map<string, "assistant" | "reasoning">([
  ["agent_message", "assistant"],
  ["assistant_message", "assistant"],
  ["plan", "assistant"],
  ["reasoning", "reasoning"],
]);
const ITEM_EVENTS: unknown[] = ["item.started", "item.updated", "item.completed"];

function describeChanges(name: string, changes: Fields[]): NamedCall {
  const files = changes.map((change) => ({ path: change.path, kind: changeKind(change) }));
  const diffs = changes.map((change) => changeDiff(asText(change.path), change));
  // A diff of only some files would hide the others.
  const metadata =
    diffs.length > 0 && !diffs.includes(undefined) ? { diff: diffs.join("") } : undefined;
  return { tool: "patch", name, input: { changes, files }, metadata };
}

function describe(type: string, item: Fields): NamedCall {
  switch (type) {
    case "command_execution":
      return {
        tool: "bash",
        name: type,
        input: { command: shellCommand(item.command) ?? item.command },
      };
    case "file_change":
      return describeChanges(type, asRecords(item.changes));
    case "mcp_tool_call": {
      const metadata = { server: item.server, tool: item.tool };
      return {
        tool: "mcp",
        name: asText(item.tool) || type,
        input: asInput(item.arguments),
        metadata,
      };
    }
    case "collab_tool_call": {
      const prompt = item.prompt ?? (item.tool === "spawn_agent" ? "a subagent" : undefined);
      const own = { prompt, receiver_thread_ids: item.receiver_thread_ids ?? [] };
      return { ...describeCodexCall(asText(item.tool) || type, own), tool: "task" };
    }
    case "web_search":
      return describeWebCall(type, item);
    case "todo_list":
      return {
        tool: "todowrite",
        name: type,
        input: builtInInput("todowrite", { items: item.items }),
      };
    default: {
      const { id: _id, type: _type, status: _status, ...input } = item;
      return { tool: type, name: type, input };
    }
  }
}

const agentMessages = (item: Fields): string =>
  Object.values(asFields(item.agents_states))
    .map((state) => asText(asFields(state).message))
    .filter(Boolean)
    .join("\n\n");

function reader(emit: Emit, passOver: PassOver): Reader {
  const jobs = new CodexJobs(emit);
  /** The running total of each thread, which goes on where a thread is resumed. */
  const totals = new Map<unknown, Tokens>();
  let threadId: unknown;
  let thread = 0;
  let unnamed = 0;
  let lastError = "";
  const said = new Map<string, string>();

  /** A failed turn reports its error twice. */
  function fail(text: string): void {
    if (text !== lastError) emit(notice("error", text));
    lastError = text;
  }

  function count(usage: Fields): void {
    const total = tokensOf(usage);
    const before = totals.get(threadId) ?? NO_TOKENS;
    totals.set(threadId, total);
    emit({ type: "usage", ...(total.input > before.input ? addTokens(total, before, -1) : total) });
  }

  /** What a finished call about subagents adds to its metadata. Newer versions never say what became of a subagent. */
  function followAgents(id: string, item: Fields): Fields | undefined {
    const states = Object.entries(asFields(item.agents_states));
    const isSpawn = item.tool === "spawn_agent" && item.status === "completed";
    for (const [agent, state] of states) {
      const ending = agentEnding(state);
      if (isSpawn && ending) return ending.metadata;
      if (isSpawn) jobs.add(agent, { id, input: {} });
      else if (ending) jobs.end(agent, ending.metadata, undefined, ending.output);
    }
    if (!isSpawn) return undefined;
    return states.length > 0 ? { job: "running" } : { unverified: true };
  }

  function readItem(item: Fields, isCompleted: boolean): void {
    const type = asText(item.type ?? item.item_type) || "unknown";
    const id = `${thread}:${asId(item.id) ?? `unnamed-${++unnamed}`}`;
    const role = ROLES.get(type);
    if (role) {
      const text = asText(item.text);
      const before = said.get(id) ?? "";
      if (text.length <= before.length) return;
      said.set(id, text);
      emit({ type: "text", id, role, text: text.slice(before.length) });
    } else if (type === "error") {
      if (isCompleted) emit(notice("warning", asText(item.message)));
    } else if (type !== "user_message") {
      const { tool, name, input, metadata } = describe(type, item);
      const outcome: CallResult = isCompleted
        ? endingResult(item)
        : { status: "running", output: asString(item.aggregated_output) };
      if (isCompleted && tool === "task") outcome.metadata = followAgents(id, item);
      else if (isCompleted && tool === type) {
        passOver(type, undefined, "item");
        if (item.status !== "completed") outcome.metadata = { unverified: true };
      }
      const { status, error, reason, result } = outcome;
      const output = tool === "task" ? outcome.output || agentMessages(item) : outcome.output;
      emit({
        type: "tool",
        id,
        tool,
        name,
        status,
        input,
        metadata: metadata ? { ...outcome.metadata, ...metadata } : outcome.metadata,
        output,
        result,
        error,
        reason,
      });
    }
  }

  return (record) => {
    if (ITEM_EVENTS.includes(record.type)) {
      if (isFields(record.item)) readItem(record.item, record.type === "item.completed");
    } else if (record.type === "thread.started") {
      thread += 1;
      threadId = record.thread_id ?? thread;
      emit({ type: "session", agent: "codex" });
    } else if (record.type === "turn.started") lastError = "";
    else if (record.type === "turn.completed") count(asFields(record.usage));
    else if (record.type === "turn.failed" || record.type === "error")
      fail(errorText(record.error ?? record));
    else passOver(record.type);
  };
}

/** `codex exec --json`, and the events of the Codex SDK. */
export const codexExec = defineFormat({
  name: "codex-exec",
  recognises: ({ type, item }) =>
    type === "thread.started" ||
    type === "turn.started" ||
    (ITEM_EVENTS.includes(type) && isFields(item)),
  reader,
});
