import { simulateReadableStream } from "ai";
import { MockLanguageModelV4 } from "ai/test";

type Step = Awaited<ReturnType<MockLanguageModelV4["doStream"]>>;
type Chunk = Step["stream"] extends ReadableStream<infer Part> ? Part : never;

const piecesOf = (text: string): string[] => text.match(/.{1,10}/gs) ?? [];

const say = (text: string): Chunk[] => [
  { type: "text-start", id: "text" },
  ...piecesOf(text).map((delta): Chunk => ({ type: "text-delta", id: "text", delta })),
  { type: "text-end", id: "text" },
];

function call(toolName: string, fields: object): Chunk[] {
  const id = `${toolName}-call`;
  const input = JSON.stringify(fields);
  return [
    { type: "tool-input-start", id, toolName },
    ...piecesOf(input).map((delta): Chunk => ({ type: "tool-input-delta", id, delta })),
    { type: "tool-input-end", id },
    { type: "tool-call", toolCallId: id, toolName, input },
  ];
}

function step(reason: "tool-calls" | "stop", chunks: Chunk[]): Step {
  const usage = {
    inputTokens: { total: 120, noCache: 120, cacheRead: 0, cacheWrite: 0 },
    outputTokens: { total: 30, text: 30, reasoning: 0 },
  };
  const finish: Chunk = {
    type: "finish",
    finishReason: { unified: reason, raw: undefined },
    usage,
  };
  return { stream: simulateReadableStream({ chunks: [...chunks, finish], chunkDelayInMs: 40 }) };
}

const fix = { filePath: "src/retry.ts", oldString: "tries > limit", newString: "tries >= limit" };

/** A scripted model, so that the example runs offline. Any provider's model can take its place. */
export const model = new MockLanguageModelV4({
  doStream: [
    step("tool-calls", [
      ...say("I'll run the test first."),
      ...call("bash", { command: "bun test retry" }),
    ]),
    step("tool-calls", call("edit", fix)),
    step("stop", say("The loop tried once too often. I fixed the comparison.")),
  ],
});
