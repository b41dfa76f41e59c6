import type { Fields } from "#model";
import { asFields, asText } from "#text";
import type { MessageForm } from "../history/memory";
import { NO_RESULT } from "../history/memory";

export const callIdOf = (item: Fields): string => asText(item.callId ?? item.id);

const PATCH_VERBS = new Map<unknown, string>([
  ["create_file", "Add"],
  ["delete_file", "Delete"],
]);

function patchOf({ type, path, diff }: Fields): string {
  const head = `*** ${PATCH_VERBS.get(type) ?? "Update"} File: ${asText(path)}`;
  const lines = ["*** Begin Patch", head, asText(diff).trimEnd(), "*** End Patch"];
  return lines.filter(Boolean).join("\n");
}

/** The name and the arguments of any of the SDK's kinds of call. */
export function namedCallOf(item: Fields): [name: string, input: unknown] {
  const { type, action, actions } = item;
  const provided = asFields(item.providerData);
  const { commands } = asFields(action);
  if (type === "shell_call" && Array.isArray(commands))
    return ["shell", { command: commands.join("\n") }];
  if (type === "apply_patch_call")
    return ["apply_patch", { patch: patchOf(asFields(item.operation)) }];
  if (type === "computer_call") return ["computer", actions ? { actions } : action];
  if (item.name === "web_search_call") return ["web_search", provided.action];
  if (provided.server_label !== undefined)
    return [`mcp__${asText(provided.server_label)}__${asText(provided.name)}`, provided.arguments];
  const name = [item.namespace, item.name ?? type].filter(Boolean).join(".");
  return [name, item.arguments];
}

/** What the model is told of a call that has no result. There is no such thing for a computer's action. */
function missingResultOf({ type, callId, name, namespace, caller }: Fields): Fields | undefined {
  const common = { callId, caller, status: "incomplete" };
  if (type === "function_call")
    return { ...common, type: "function_call_result", name, namespace, output: NO_RESULT };
  if (type === "apply_patch_call")
    return { ...common, type: "apply_patch_call_output", status: "failed", output: NO_RESULT };
  if (type !== "shell_call") return undefined;
  const outcome = { type: "exit", exitCode: null };
  return {
    ...common,
    type: "shell_call_output",
    output: [{ stdout: "", stderr: NO_RESULT, outcome }],
  };
}

const NEEDS_RESULT = /^(?:function|shell|apply_patch|computer)_call$/;
const IS_RESULT = /_call_(?:result|output)$/;

function closeCalls(items: Fields[]): void {
  const open = new Map<unknown, Fields>();
  for (const item of items) {
    if (NEEDS_RESULT.test(asText(item.type))) open.set(item.callId, item);
    if (IS_RESULT.test(asText(item.type))) open.delete(item.callId);
  }
  for (const call of open.values()) {
    const place = items.indexOf(call);
    const result = missingResultOf(call);
    const nextStep = items.findIndex(
      (item, index) => index > place && (item.type === "message" || item.type === "reasoning"),
    );
    if (result) items.splice(nextStep < 0 ? items.length : nextStep, 0, result);
    else items.splice(place, 1);
  }
  // OpenAI refuses reasoning that leads to nothing.
  while (items.at(-1)?.type === "reasoning") items.pop();
}

/** The SDK's `AgentInputItem`s. */
export const OPENAI_ITEMS: MessageForm = {
  key: "openAiItems",
  partsField: "content",
  userMessage: (text) => ({ type: "message", role: "user", content: text }),
  closeCalls,
};
