import type { Fields } from "#model";
import { asFields, asList, asText } from "#text";
import { NO_RESULT } from "../history/memory";
import type { Backend, Decision } from "./backend";

/** The part of a `ChatTransport` that is used. */
export type MessageTransport = {
  sendMessages(options: never): Promise<ReadableStream<unknown>>;
  close?(): void;
};

const partsOf = (message: Fields | undefined): Fields[] => asList(message?.parts) as Fields[];

/** The `fullStream` part that each chunk about a call stands for, and the state that it leaves the call in. */
const CALL_CHUNKS = new Map<unknown, readonly [type: string, state: string]>([
  ["tool-input-start", ["tool-input-start", "input-streaming"]],
  ["tool-input-available", ["tool-call", "input-available"]],
  ["tool-input-error", ["tool-error", "output-error"]],
  ["tool-approval-request", ["tool-approval-request", "approval-requested"]],
  ["tool-output-available", ["tool-result", "output-available"]],
  ["tool-output-error", ["tool-error", "output-error"]],
  ["tool-output-denied", ["tool-output-denied", "output-denied"]],
]);

function readCallChunk(
  parts: Fields[],
  chunk: Fields,
  [type, state]: readonly [string, string],
): Fields {
  const {
    type: _type,
    toolName,
    dynamic,
    approvalId,
    reason,
    signature,
    isAutomatic,
    providerMetadata,
    ...own
  } = chunk;
  let call = parts.findLast(({ toolCallId }) => toolCallId === chunk.toolCallId);
  if (!call || (toolName !== undefined && asText(call.state).startsWith("output-"))) {
    call = dynamic ? { type: "dynamic-tool", toolName } : { type: `tool-${asText(toolName)}` };
    parts.push(call);
  }
  if (approvalId === undefined) Object.assign(call, { preliminary: undefined }, own);
  else call.approval = { id: approvalId, requestReason: reason, signature, isAutomatic };
  if (providerMetadata)
    call[state.startsWith("input") ? "callProviderMetadata" : "resultProviderMetadata"] =
      providerMetadata;
  call.state = state;
  const named = {
    toolCallId: call.toolCallId,
    toolName: call.toolName ?? asText(call.type).slice("tool-".length),
    input: call.input,
  };
  return { ...chunk, ...named, type, toolCall: named, error: chunk.errorText };
}

function respond(
  parts: readonly Fields[],
  { approvalId, approved, reason }: Decision,
): Fields | undefined {
  const call = parts.find(({ approval }) => asFields(approval).id === approvalId);
  return (
    call &&
    Object.assign(call, {
      state: "approval-responded",
      approval: { ...asFields(call.approval), approved, reason },
    })
  );
}

/** Adds a chunk to the reply, and gives it as a part of `fullStream`. */
function readChunk(reply: Fields, texts: Map<string, Fields>, chunk: Fields): Fields {
  const parts = partsOf(reply);
  const type = asText(chunk.type);
  const callChunk = CALL_CHUNKS.get(type);
  if (callChunk) return readCallChunk(parts, chunk, callChunk);
  const [, kind] = /^(text|reasoning)-(?:start|delta|end)$/.exec(type) ?? [];
  if (kind) {
    const key = `${kind} ${asText(chunk.id)}`;
    const part = (!type.endsWith("start") && texts.get(key)) || {
      type: kind,
      text: "",
      state: "done",
    };
    if (texts.get(key) !== part) parts.push(part);
    texts.set(key, part);
    part.text += asText(chunk.delta);
    part.providerMetadata = chunk.providerMetadata ?? part.providerMetadata;
  } else if (type === "start-step") parts.push({ type: "step-start" });
  else if (type === "reset-step")
    parts.splice(parts.findLastIndex((part) => part.type === "step-start") + 1);
  else if (/^(?:file|source-url|source-document)$/.test(type)) parts.push(chunk);
  else if (type === "start") reply.id = chunk.messageId ?? reply.id;
  else if (type === "tool-approval-response")
    return { ...chunk, toolCallId: respond(parts, chunk as Decision)?.toolCallId };
  reply.metadata = chunk.messageMetadata ?? reply.metadata;
  if (type.startsWith("source-")) return { ...chunk, type: "source" };
  if (type === "file") return { type, file: chunk };
  return { ...chunk, delta: chunk.inputTextDelta ?? chunk.delta, error: chunk.errorText };
}

export function transportBackend(transport: MessageTransport, options: Fields): Backend {
  return {
    key: "uiMessages",
    partsField: "parts",
    userMessage: (text) => ({
      id: crypto.randomUUID(),
      role: "user",
      parts: [{ type: "text", text }],
    }),
    async *stream(messages, abortSignal) {
      // After approvals, the same reply goes on.
      const earlier = messages.at(-1)?.role === "assistant" ? messages.at(-1) : undefined;
      const request = {
        chatId: messages[0]?.id,
        ...options,
        trigger: "submit-message",
        messageId: earlier?.id,
        abortSignal,
      };
      const chunks = await transport.sendMessages({
        ...request,
        messages: JSON.parse(JSON.stringify(messages)),
      } as never);
      const reply = earlier ?? { id: crypto.randomUUID(), role: "assistant", parts: [] };
      const texts = new Map<string, Fields>();
      for await (const chunk of chunks) {
        const part = readChunk(reply, texts, asFields(chunk));
        const hasContent = partsOf(reply).some(({ type }) => type !== "step-start");
        if (messages.at(-1) === reply) messages.pop();
        if (hasContent) messages.push(reply);
        // A stream of this kind has no usage, unless its server puts that in the metadata.
        const { usage, totalUsage = usage } = asFields(part.messageMetadata);
        if (part.type === "finish" && totalUsage)
          yield { type: "finish-step", usage: usage ?? totalUsage };
        yield part;
      }
    },
    decide(messages, decisions) {
      for (const decision of decisions) respond(partsOf(messages.at(-1)), decision);
    },
    addResult(messages, { type, toolCallId, output, error }) {
      const call = partsOf(messages.at(-1)).findLast((part) => part.toolCallId === toolCallId);
      const result =
        type === "tool-error"
          ? { state: "output-error", errorText: asText(error) }
          : { state: "output-available", output };
      Object.assign(call ?? {}, result);
    },
    closeCalls(messages) {
      for (const part of partsOf(messages.at(-1))) {
        if (
          part.toolCallId === undefined ||
          (asText(part.state).startsWith("output-") && !part.preliminary)
        )
          continue;
        Object.assign(part, {
          state: "output-error",
          errorText: NO_RESULT,
          input: part.input ?? {},
          output: undefined,
          approval: undefined,
          preliminary: undefined,
        });
      }
    },
  };
}
