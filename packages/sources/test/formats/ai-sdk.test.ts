import { expect, test } from "bun:test";
import { simulateReadableStream, streamText, type ToolSet, tool } from "ai";
import { MockLanguageModelV4 } from "ai/test";
import { z } from "zod";
import { fromAiSdk } from "../../src";
import { linesOf, reduce } from "./play";

type Result = Awaited<ReturnType<MockLanguageModelV4["doStream"]>>;
type Chunk = Result["stream"] extends ReadableStream<infer Part> ? Part : never;

const finish: Chunk = {
  type: "finish",
  finishReason: { unified: "stop", raw: undefined },
  usage: {
    inputTokens: { total: 10, noCache: 6, cacheRead: 4, cacheWrite: undefined },
    outputTokens: { total: 3, text: 3, reasoning: undefined },
  },
};
const say = (delta: string): Chunk[] => [
  { type: "text-start", id: "0" },
  { type: "text-delta", id: "0", delta },
  { type: "text-end", id: "0" },
];
const call: Chunk = {
  type: "tool-call",
  toolCallId: "a",
  toolName: "bash",
  input: '{"command":"make"}',
};
const inputSchema = z.object({ command: z.string() });

function eventsOf(
  chunks: Chunk[],
  options: Partial<Parameters<typeof streamText<ToolSet>>[0]> = {},
) {
  const model = new MockLanguageModelV4({
    doStream: async () => ({ stream: simulateReadableStream({ chunks: [...chunks, finish] }) }),
  });
  const { tools, toolApproval, abortSignal } = options;
  const result = streamText({
    model,
    prompt: "Go",
    tools,
    toolApproval,
    abortSignal,
    onError() {},
  });
  return Array.fromAsync(fromAiSdk(result.fullStream));
}

test("a call streams in, runs and fails by its exit code", async () => {
  const bash = tool({
    inputSchema,
    execute: async () => ({ stdout: "built", stderr: "broke", exitCode: 2 }),
  });
  const streaming: Chunk[] = [
    { type: "tool-input-start", id: "a", toolName: "bash" },
    { type: "tool-input-delta", id: "a", delta: '{"command":"ma' },
  ];
  const events = await eventsOf([...say("Building"), ...streaming, call], { tools: { bash } });
  const partly = reduce(events.slice(0, events.findIndex(({ type }) => type === "input") + 1));
  expect(partly.call("a")?.state).toMatchObject({ status: "pending", input: { command: "ma" } });

  const session = reduce(events);
  expect(session.call("a")?.state).toMatchObject({
    status: "error",
    error: "exit 2",
    output: "built\nbroke",
  });
  expect(session.call("a")?.state).toHaveProperty("time.start");
  expect(session.usage).toEqual({ input: 10, output: 3, cached: 4 });
  expect([linesOf(session), events.at(-1)?.type]).toEqual([["assistant: Building"], "end"]);
});

test("a tool that throws is an error, and so is a call to no tool", async () => {
  const bash = tool({
    inputSchema,
    execute: (): Promise<string> => Promise.reject(new Error("No shell")),
  });
  expect(reduce(await eventsOf([call], { tools: { bash } })).call("a")?.state).toMatchObject({
    error: "No shell",
  });
  const missing = reduce(await eventsOf([call], { tools: { other: bash } })).call("a");
  expect(missing?.state).toMatchObject({ status: "error", reason: "failed" });
});

test("a preliminary result is live output", async () => {
  const bash = tool({
    inputSchema,
    async *execute() {
      yield "one";
      yield "one two";
    },
  });
  const events = await eventsOf([call], { tools: { bash } });
  expect(events).toContainEqual(expect.objectContaining({ status: "running", output: "one" }));
  expect(reduce(events).call("a")?.state).toMatchObject({ status: "completed", output: "one two" });
});

test("a call waits for the user's approval, and one that a rule refuses is denied", async () => {
  const tools = { bash: tool({ inputSchema, execute: async () => "ran" }) };
  const asked = await eventsOf([call], { tools, toolApproval: { bash: "user-approval" } });
  expect(reduce(asked.slice(0, -1)).call("a")?.permission).toBeDefined();
  const refused = await eventsOf([call], { tools, toolApproval: { bash: "denied" } });
  expect(reduce(refused).call("a")?.state).toMatchObject({ reason: "denied" });
});

test("an abort cancels the open call", async () => {
  const controller = new AbortController();
  const execute = async (): Promise<string> => {
    await Bun.sleep(0);
    controller.abort();
    throw controller.signal.reason;
  };
  const events = await eventsOf([call], {
    tools: { bash: tool({ inputSchema, execute }) },
    abortSignal: controller.signal,
  });
  expect(reduce(events).call("a")?.state).toMatchObject({ reason: "cancelled" });
});

test("the replies of two streams stay apart in one session", async () => {
  const session = reduce([...(await eventsOf(say("One"))), ...(await eventsOf(say("Two")))]);
  expect(linesOf(session)).toEqual(["assistant: One", "assistant: Two"]);
});
