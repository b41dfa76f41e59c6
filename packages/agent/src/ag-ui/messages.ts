import type { Fields } from "#model";
import { asFields, asList, asString, parseJson } from "#text";
import type { MessageForm } from "../history/memory";
import { NO_RESULT } from "../history/memory";

/** AG-UI's `Message`s. A call that waits for an answer is the server's to close, so none is closed as its turn ends. */
export const AG_UI_MESSAGES: MessageForm = {
  key: "agUiMessages",
  partsField: "toolCalls",
  userMessage: (text) => ({ id: crypto.randomUUID(), role: "user", content: text }),
};

export const toolCallsOf = (message: Fields): Fields[] => asList(message.toolCalls).map(asFields);

function withWholeArguments(call: Fields): Fields {
  const called = asFields(call.function);
  const isWhole = parseJson(asString(called.arguments) ?? "") !== undefined;
  return isWhole ? call : { ...call, function: { ...called, arguments: "{}" } };
}

const missingResult = ({ id }: Fields): Fields => ({
  id: crypto.randomUUID(),
  role: "tool",
  toolCallId: id,
  content: NO_RESULT,
  error: NO_RESULT,
});

/**
 * A conversation as a provider takes it after turns that were cut off: no reply is empty, and each call has whole
 * arguments and a result. The calls in `waiting` are left to the server.
 */
export function mended(messages: readonly Fields[], waiting: readonly unknown[]): Fields[] {
  const open = new Map<unknown, Fields>();
  for (const message of messages) {
    for (const call of toolCallsOf(message)) open.set(call.id, call);
    if (message.role === "tool") open.delete(message.toolCallId);
  }
  return messages.flatMap((message) => {
    const calls = toolCallsOf(message);
    if (message.role === "assistant" && calls.length === 0 && !message.content) return [];
    const cut = calls.filter((call) => open.get(call.id) === call && !waiting.includes(call.id));
    if (cut.length === 0) return [message];
    return [{ ...message, toolCalls: calls.map(withWholeArguments) }, ...cut.map(missingResult)];
  });
}
