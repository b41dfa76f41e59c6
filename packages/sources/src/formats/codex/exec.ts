import type { Fields } from "../../../../model/src/state";
import { asFields, asId, asInput, asNumber, asString, asText, isFields } from "../../../../model/src/values";
import { defineFormat, type Emit } from "../shared/define";
import type { Outcome } from "../shared/outcome";
import { shellCommand } from "../shared/shell";
import { builtInInput, type Description } from "../shared/tools";
import { asRecords, errorText } from "../shared/values";
import { endingOutcome } from "./ending";
import { changeDiff, changeKind, describeCodexCall, describeWebCall } from "./tools";

const ROLES = new Map<string, "assistant" | "reasoning">([
  ["agent_message", "assistant"],
  ["assistant_message", "assistant"],
  ["plan", "assistant"],
  ["reasoning", "reasoning"],
]);
const ITEM_EVENTS: unknown[] = ["item.started", "item.updated", "item.completed"];

function describeChanges(name: string, changes: Fields[]): Description {
  const files = changes.map((change) => ({ path: change.path, kind: changeKind(change) }));
  const diffs = changes.map((change) => changeDiff(asText(change.path), change));
  // A diff of only some files would hide the others.
  const metadata = diffs.length > 0 && !diffs.includes(undefined) ? { diff: diffs.join("") } : undefined;
  return { tool: "patch", name, input: { changes, files }, metadata };
}

function describe(type: string, item: Fields): Description {
  switch (type) {
    case "command_execution":
      return { tool: "bash", name: type, input: { command: shellCommand(item.command) ?? item.command } };
    case "file_change":
      return describeChanges(type, asRecords(item.changes));
    case "mcp_tool_call": {
      const metadata = { server: item.server, tool: item.tool };
      return { tool: "mcp", name: asText(item.tool) || type, input: asInput(item.arguments), metadata };
    }
    case "collab_tool_call": {
      const own = { prompt: item.prompt, receiver_thread_ids: item.receiver_thread_ids ?? [] };
      return { ...describeCodexCall(asText(item.tool) || type, own), tool: "task" };
    }
    case "web_search":
      return describeWebCall(type, item);
    case "todo_list":
      return { tool: "todowrite", name: type, input: builtInInput("todowrite", { items: item.items }) };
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

function reader(emit: Emit): (record: Fields) => void {
  let thread = 0;
  let unnamed = 0;
  let lastError = "";
  const said = new Map<string, string>();

  /** A failed turn reports its error twice. */
  function fail(text: string): void {
    if (text !== lastError) emit({ type: "notice", level: "error", text });
    lastError = text;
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
      if (isCompleted) emit({ type: "notice", level: "warning", text: asText(item.message) });
    } else if (type !== "user_message") {
      const { tool, name, input, metadata } = describe(type, item);
      const outcome: Outcome = isCompleted
        ? endingOutcome(item)
        : { status: "running", output: asString(item.aggregated_output) };
      const { status, error, reason } = outcome;
      const output = tool === "task" ? outcome.output || agentMessages(item) : outcome.output;
      emit({
        type: "tool",
        id,
        tool,
        name,
        status,
        input,
        metadata: metadata ?? outcome.metadata,
        output,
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
      emit({ type: "session", agent: "codex" });
    } else if (record.type === "turn.started") lastError = "";
    else if (record.type === "turn.completed") {
      const usage = asFields(record.usage);
      const [input, output, cached] = [usage.input_tokens, usage.output_tokens, usage.cached_input_tokens].map(
        asNumber,
      );
      emit({ type: "usage", input, output, cached });
    } else if (record.type === "turn.failed" || record.type === "error") fail(errorText(record.error ?? record));
  };
}

/** `codex exec --json`, and the events of the Codex SDK. */
export const codexExec = defineFormat({
  name: "codex-exec",
  recognises: ({ type, item }) =>
    type === "thread.started" || type === "turn.started" || (ITEM_EVENTS.includes(type) && isFields(item)),
  reader,
});
