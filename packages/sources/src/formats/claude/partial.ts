import type { Fields, Role } from "#model";
import { asFields, asString, asText } from "#text";
import type { Emit } from "../shared";
import { createInputStream } from "../shared";
import type { ClaudeMessages } from "./conversation";
import { isCallBlock } from "./tools";

type Reply = { id: string; calls: Map<unknown, { id: string; rename(piece: string): string }> };

/** Reads `stream_event` records. A delta has only an index, which restarts with each reply of each agent. */
export function createPartialReader(
  conversation: ClaudeMessages,
  emit: Emit,
): (event: Fields, parent?: string) => void {
  const replies = new Map<string | undefined, Reply>();

  return (event, parent) => {
    if (event.type === "message_start") {
      replies.set(parent, { id: asText(asFields(event.message).id), calls: new Map() });
      return;
    }
    const reply = replies.get(parent) ?? { id: "", calls: new Map() };
    replies.set(parent, reply);
    const delta = asFields(event.delta);

    const say = (role: Role, text: string | undefined): void => {
      // Without the reply's id, its whole record could not be told to be a repeat.
      if (!text || parent !== undefined || !reply.id) return;
      conversation.streamed.add(reply.id);
      emit({ type: "text", id: `${reply.id}:${asText(event.index)}`, role, text });
    };

    if (event.type === "content_block_start") {
      const block = asFields(event.content_block);
      const call = isCallBlock(block)
        ? conversation.calls.start(block, { parent }, false)
        : undefined;
      if (call) reply.calls.set(event.index, { id: call.id, rename: createInputStream(call.tool) });
      else reply.calls.delete(event.index);
    } else if (event.type === "message_delta") {
      if (reply.id) conversation.usage.message(reply.id, asFields(event.usage));
    } else if (delta.type === "text_delta") say("assistant", asString(delta.text));
    else if (delta.type === "thinking_delta") say("reasoning", asString(delta.thinking));
    else if (delta.type === "input_json_delta") {
      const call = reply.calls.get(event.index);
      const text = call?.rename(asText(delta.partial_json));
      if (call && text) emit({ type: "input", id: call.id, text });
    }
  };
}
