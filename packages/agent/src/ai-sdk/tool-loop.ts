import type { Fields } from "#model";
import { asFields, asList, asText } from "#model";
import type { Backend } from "./backend";
import { NO_RESULT } from "./backend";

/** The part of a `ToolLoopAgent` that is used. */
export type StreamingAgent = {
  stream(options: never): PromiseLike<{
    fullStream: AsyncIterable<unknown>;
    responseMessages?: PromiseLike<readonly unknown[]>;
  }>;
};

const partsOf = (messages: readonly Fields[]): Fields[] =>
  messages.flatMap(({ content }) => asList(content).map(asFields));

const resultPart = ({ toolCallId, toolName }: Fields, type: string, value: unknown): Fields => ({
  type: "tool-result",
  toolCallId,
  toolName,
  output: { type, value },
});

/** Notes a part as the SDK would. It gives no messages for a stream that was cut short, though its calls did run. */
function note(messages: Fields[], part: Fields): void {
  const add = (role: string, content: Fields): void => {
    const last = messages.at(-1);
    if (last?.role === role) asList(last.content).push(content);
    else messages.push({ role, content: [content] });
  };
  const { type, toolCallId, toolName, input, text } = part;
  const lastPart = asFields(asList(messages.at(-1)?.content).at(-1));
  if (type === "text-delta" && lastPart.type === "text") lastPart.text += asText(text);
  else if (type === "text-delta" && text) add("assistant", { type: "text", text });
  else if (type === "tool-call") add("assistant", { type, toolCallId, toolName, input });
  else if (type === "tool-result" && !part.preliminary)
    add("tool", resultPart(part, "text", asText(part.output)));
  else if (type === "tool-error") add("tool", resultPart(part, "error-text", asText(part.error)));
}

export const toolLoopBackend = (agent: StreamingAgent, options: object): Backend => ({
  key: "modelMessages",
  userMessage: (text) => ({ role: "user", content: text }),
  async *stream(messages, abortSignal) {
    // The error comes as a part too, and the SDK's default is to print it over the screen.
    const result = await agent.stream({
      onError() {},
      ...options,
      messages: [...messages],
      abortSignal,
    } as never);
    let added: readonly unknown[] = [];
    const noted: Fields[] = [];
    let isWhole = true;
    try {
      for await (const part of result.fullStream) {
        const fields = asFields(part);
        isWhole &&= fields.type !== "abort" && fields.type !== "error";
        note(noted, fields);
        yield fields;
      }
      if (isWhole) added = (await result.responseMessages) ?? [];
    } finally {
      messages.push(...(added.length > 0 ? added.map(asFields) : noted));
    }
  },
  decide(messages, decisions) {
    messages.push({
      role: "tool",
      content: decisions.map((decision) => ({ type: "tool-approval-response", ...decision })),
    });
  },
  closeCalls(messages) {
    const parts = partsOf(messages);
    const answered = new Set(
      parts.filter(({ type }) => type === "tool-result").map(({ toolCallId }) => toolCallId),
    );
    const open = parts.filter(
      ({ type, toolCallId, providerExecuted }) =>
        type === "tool-call" && !providerExecuted && !answered.has(toolCallId),
    );
    if (open.length > 0)
      messages.push({
        role: "tool",
        content: open.map((call) => resultPart(call, "error-text", NO_RESULT)),
      });
  },
});
