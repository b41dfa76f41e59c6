import * as seven from "ai";
import { MockLanguageModelV4 } from "ai/test";
import * as six from "ai-6";
import { MockLanguageModelV3 } from "ai-6/test";

/** Each release of the AI SDK that we support, with its own mock model. */
export const SDKS = [
  { name: "ai 6", sdk: six, Model: MockLanguageModelV3 },
  { name: "ai 7", sdk: seven, Model: MockLanguageModelV4 },
];

const usage = { inputTokens: { total: 10 }, outputTokens: { total: 5 } };

export const finish = (unified) => ({ type: "finish", finishReason: { unified }, usage });

export const words = (delta) => [
  { type: "text-start", id: "t" },
  { type: "text-delta", id: "t", delta },
  { type: "text-end", id: "t" },
];

export const calls = (...names) => [
  ...names.map((toolName) => ({
    type: "tool-call",
    toolCallId: crypto.randomUUID(),
    toolName,
    input: "{}",
  })),
  finish("tool-calls"),
];

/** A model that gives these steps in order, and then "Done.". A step that is an error is thrown. */
export function scriptedModel({ sdk, Model }, steps = []) {
  const left = [...steps];
  return new Model({
    async doStream() {
      const chunks = left.shift() ?? [...words("Done."), finish("stop")];
      if (chunks instanceof Error) throw chunks;
      return { stream: sdk.simulateReadableStream({ chunks }) };
    },
  });
}

/** The newest prompt that a model was sent, as plain data. */
export const lastPrompt = (model) => JSON.parse(JSON.stringify(model.doStreamCalls.at(-1).prompt));
