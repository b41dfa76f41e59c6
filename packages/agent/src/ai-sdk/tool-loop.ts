import type { Fields } from "#model";
import { asFields, asList } from "#text";
import { NO_RESULT } from "../history/memory";
import type { Backend } from "./backend";
import { isStreamed } from "./backend";
import { modelOutput, OpenStep, resultPart } from "./open-step";

/** The part of a `ToolLoopAgent` that is used. */
export type StreamingAgent = {
  tools?: unknown;
  stream(options: never): PromiseLike<{
    fullStream: AsyncIterable<unknown>;
    /** `ai` 7 has this. */
    responseMessages?: PromiseLike<readonly unknown[]>;
  }>;
};

const partsOf = (messages: readonly Fields[]): Fields[] =>
  messages.flatMap(({ content }) => asList(content).map(asFields));

/** The SDK gives a refused call's result no reason in its stream, so that is taken from the answer. */
function reasonFor(messages: readonly Fields[], callId: unknown): unknown {
  const parts = partsOf(messages);
  const request = parts.findLast(
    ({ approvalId, toolCallId }) => approvalId && toolCallId === callId,
  );
  return request && parts.findLast(({ approvalId }) => approvalId === request.approvalId)?.reason;
}

async function* streamSteps(
  agent: StreamingAgent,
  options: Fields,
  messages: Fields[],
  abortSignal: AbortSignal,
): AsyncGenerator<Fields> {
  const start = messages.length;
  /** The SDK's own messages, for each step that it has finished. */
  const finished: Fields[][] = [];
  const { onStepEnd, onStepFinish, ...others } = options;
  const authorsOwn = onStepEnd ?? onStepFinish;
  // The error comes as a part too, and the SDK's default is to print it. `ai` 7 heeds only the agent's own `onError`.
  const result = await agent.stream({
    onError() {},
    ...others,
    messages: [...messages],
    abortSignal,
    onStepFinish(step: Fields) {
      finished.push(asList(asFields(step.response).messages).map(asFields));
      return typeof authorsOwn === "function" ? authorsOwn(step) : undefined;
    },
  } as never);
  // In `ai` 6, a step's messages include all that came before it in the stream.
  const isCumulative = !("responseMessages" in result);
  /** The results of calls that were approved come before the first step. */
  const opening = new OpenStep(agent.tools);
  const steps: OpenStep[] = [];
  /** The SDK may be ahead of the parts that have been read, and so of the screen. */
  let stepsRead = 0;

  function replySoFar(): Fields[] {
    const done = finished.slice(0, stepsRead);
    const open = steps.slice(done.length).flatMap((step) => step.messages);
    if (isCumulative) return [...(done.at(-1) ?? opening.messages), ...open];
    return [...opening.messages, ...done.flat(), ...open];
  }

  const keep = (reply: Fields[]): void => void messages.splice(start, Infinity, ...reply);
  let whole: readonly unknown[] | undefined;
  let isCut = false;
  try {
    for await (const given of result.fullStream) {
      const part = asFields(given);
      const isDenial = part.type === "tool-output-denied";
      if (part.type === "abort" || part.type === "error") isCut = true;
      if (part.type === "start-step") steps.push(new OpenStep(agent.tools));
      if (part.type === "finish-step") stepsRead += 1;
      const noted = isDenial ? { ...part, reason: reasonFor(messages, part.toolCallId) } : part;
      await (steps.at(-1) ?? opening).note(noted);
      if (!isStreamed(part)) keep(replySoFar());
      yield part;
    }
    if (!isCut) whole = await result.responseMessages;
  } finally {
    keep(whole?.length ? whole.map(asFields) : replySoFar());
  }
}

export const toolLoopBackend = (agent: StreamingAgent, options: Fields): Backend => ({
  key: "modelMessages",
  partsField: "content",
  replacesMessages: true,
  userMessage: (text) => ({ role: "user", content: text }),
  stream: (messages, signal) => streamSteps(agent, options, messages, signal),
  decide(messages, decisions) {
    messages.push({
      role: "tool",
      content: decisions.map((decision) => ({ type: "tool-approval-response", ...decision })),
    });
  },
  async addResult(messages, part) {
    const output = await modelOutput(agent.tools, part);
    messages.push({ role: "tool", content: [resultPart(part, output)] });
  },
  closeCalls(messages) {
    // Some providers count their calls from one in each step, so a result only answers a call before it.
    const open = new Map<unknown, Fields>();
    for (const part of partsOf(messages)) {
      if (part.type === "tool-call" && !part.providerExecuted) open.set(part.toolCallId, part);
      if (part.type === "tool-result") open.delete(part.toolCallId);
    }
    const output = { type: "error-text", value: NO_RESULT };
    const content = [...open.values()].map((call) => resultPart(call, output));
    if (content.length > 0) messages.push({ role: "tool", content });
  },
});
