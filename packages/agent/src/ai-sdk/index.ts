import type { Agent, ApprovalAnswer, Ask, Fields, SessionEvent, TurnContext } from "#model";
import { asFields, asNumber, asString, asText } from "#text";
import type { Memory } from "../history/memory";
import { remembering } from "../history/remembering";
import type { Backend, Decision } from "./backend";
import { isStreamed } from "./backend";
import { Reply } from "./reply";
import type { StreamingAgent } from "./tool-loop";
import { toolLoopBackend } from "./tool-loop";
import type { MessageTransport } from "./transport";
import { transportBackend } from "./transport";

type Answers = Record<
  string,
  { answer(input: Fields, context: Pick<TurnContext, "ask" | "signal">): unknown }["answer"]
>;

export type AiSdkOptions = {
  /** By the name of a tool that has no `execute`: a function that asks the user, and gives the tool's result. */
  answers?: Answers;
};

function backendFor(source: StreamingAgent | MessageTransport, options: Fields): Backend {
  const { stream, sendMessages } = asFields(source);
  if (typeof sendMessages === "function")
    return transportBackend(source as MessageTransport, options);
  if (typeof stream === "function") return toolLoopBackend(source as StreamingAgent, options);
  throw new TypeError("aiSdkAgent takes a ToolLoopAgent or a ChatTransport.");
}

/** A reason that is read counts as heard by the model, so none is read until every request has its answer. */
async function decide(
  requests: readonly Fields[],
  { ask, signal }: TurnContext,
): Promise<Decision[]> {
  const answers = new Map<string, ApprovalAnswer>();
  for (const { approvalId, toolCall, reason } of requests) {
    const id = asText(asFields(toolCall).toolCallId);
    answers.set(asText(approvalId), await ask({ id, title: asString(reason), always: true }));
  }
  if (signal.aborted) return [];
  return Array.from(answers, ([approvalId, { approved, reason }]) => ({
    approvalId,
    approved,
    reason,
  }));
}

/** Has the author's function answer a call, and gives that as the part which the SDK would have sent. */
async function answerCall(answers: Answers, call: Fields, context: TurnContext): Promise<Fields> {
  const id = asText(call.toolCallId);
  const ask = ((request: object) => context.ask({ id, ...request })) as Ask;
  try {
    const answer = answers[asText(call.toolName)];
    const output = await answer?.(asFields(call.input), { ask, signal: context.signal });
    return { ...call, type: "tool-result", output };
  } catch (error) {
    return { ...call, type: "tool-error", error };
  }
}

/** Streams replies until one leaves nothing for the user to approve or answer. */
async function* replies(
  backend: Backend,
  memory: Memory,
  answers: Answers,
  context: TurnContext,
): AsyncGenerator<SessionEvent> {
  const { signal } = context;
  const reader = (await import("#sources/internal")).formatNamed("ai-sdk").create();
  while (!signal.aborted) {
    const reply = new Reply();
    for await (const part of backend.stream(memory.messages, signal)) {
      // A loop costs far less than `yield*`, which wraps each of these in promises.
      if (!isStreamed(part)) for (const event of memory.saveDraft()) yield event;
      if (reply.note(part)) for (const event of reader.push(part)) yield event;
      const used = asNumber(asFields(part.usage).inputTokens);
      if (part.type === "finish-step" && used !== undefined) yield { type: "context", used };
    }
    if (reply.errors.length > 0) throw reply.errors[0];
    if (signal.aborted) return;
    yield* memory.saveDraft();

    const calls = [...reply.openCalls.values()];
    const answerable = calls.filter(({ toolName }) => Object.hasOwn(answers, asText(toolName)));
    for (const call of answerable) {
      const part = await answerCall(answers, call, context);
      if (signal.aborted) return;
      await backend.addResult(memory.messages, part);
      yield* memory.saveDraft();
      yield* reader.push(part);
    }
    const goesOn =
      reply.requests.length > 0 || (calls.length > 0 && calls.length === answerable.length);
    if (!goesOn) {
      if (reply.shortfall) yield reply.shortfall;
      return;
    }
    const decisions = await decide(reply.requests, context);
    if (decisions.length > 0 && !signal.aborted) backend.decide(memory.messages, decisions);
  }
}

/**
 * An AI SDK `ToolLoopAgent` or `ChatTransport`. Any of the `options` but `answers` go into each of its calls, as
 * `experimental_sandbox` or `headers` do.
 */
export function aiSdkAgent<Options extends object>(
  source: StreamingAgent | MessageTransport,
  options?: Options & AiSdkOptions,
): Agent {
  const { answers = {}, ...callOptions } = options ?? ({} as AiSdkOptions);
  const backend = backendFor(source, callOptions);
  const agent = remembering(backend, (memory, context) =>
    replies(backend, memory, answers, context),
  );
  agent.close = () => ("close" in source ? source.close?.() : undefined);
  return agent;
}
