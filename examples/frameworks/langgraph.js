// A LangGraph agent on toolglow's screen. It needs Node 22 or later:
//   npm install langchain @langchain/core @langchain/langgraph @langchain/openai @ai-sdk/langchain zod
//   OPENAI_API_KEY=… node langgraph.js
import { toBaseMessages, toUIMessageStream } from "@ai-sdk/langchain";
import { Command, MemorySaver } from "@langchain/langgraph";
import { ChatOpenAI } from "@langchain/openai";
import { createAgent, humanInTheLoopMiddleware, tool } from "langchain";
import { aiSdkAgent, runAgent } from "toolglow/agent";
import { z } from "zod";

const orders = [
  { order: 1, item: "Kettle", status: "paid" },
  { order: 2, item: "Teapot", status: "paid" },
];

function refund({ order }) {
  const found = orders.find((candidate) => candidate.order === order);
  if (!found) throw new Error(`There is no order ${order}.`);
  found.status = "refunded";
  return found;
}

const graph = createAgent({
  model: new ChatOpenAI({ model: process.env.MODEL ?? "gpt-5-mini" }),
  systemPrompt: "You look after a shop's orders.",
  tools: [
    tool(() => orders, {
      name: "orders",
      description: "List the shop's orders",
      schema: z.object({}),
    }),
    tool(refund, {
      name: "refund",
      description: "Refund an order",
      schema: z.object({ order: z.number() }),
    }),
  ],
  middleware: [humanInTheLoopMiddleware({ interruptOn: { refund: true } })],
  // A run that waits for approval is kept in the checkpointer.
  checkpointer: new MemorySaver(),
});

function decisionOf({ approval }) {
  return approval.approved ? { type: "approve" } : { type: "reject", message: approval.reason };
}

/** LangChain gives a tool's data as JSON text. */
function dataIn(output) {
  try {
    return JSON.parse(output);
  } catch {
    return output;
  }
}

/** The chunks of the AI SDK's adapter, with what it leaves out: rejections, data, and why the model stopped. */
async function* chunksOf(input, config, answered) {
  let finishReason;
  function handleLLMEnd({ generations }) {
    finishReason = generations[0][0].generationInfo?.finish_reason?.replace("_", "-");
  }
  const run = await graph.stream(input, {
    ...config,
    streamMode: ["values", "messages"],
    callbacks: [{ handleLLMEnd, awaitHandlers: true }],
  });
  for await (const chunk of toUIMessageStream(run)) {
    const { type, toolCallId } = chunk;
    const call = answered.find((part) => part.toolCallId === toolCallId);
    // A resumed graph announces its calls again.
    if (call && type.startsWith("tool-input")) continue;
    if (call?.approval.approved === false) yield { type: "tool-output-denied", toolCallId };
    else if (type === "tool-output-available") yield { ...chunk, output: dataIn(chunk.output) };
    else if (type === "finish") yield { ...chunk, finishReason };
    else yield chunk;
  }
}

// This one method makes the graph an AI SDK `ChatTransport`.
const transport = {
  async sendMessages({ messages, abortSignal }) {
    const answered = messages.at(-1).parts.filter(({ state }) => state === "approval-responded");
    const input =
      answered.length > 0
        ? new Command({ resume: { decisions: answered.map(decisionOf) } })
        : { messages: await toBaseMessages(messages) };
    // Each turn brings the whole history, so it is a thread of its own.
    const thread = messages.findLast(({ role }) => role === "user").id;
    const config = { configurable: { thread_id: thread }, signal: abortSignal };
    return ReadableStream.from(chunksOf(input, config, answered));
  },
};

const log = ".langgraph-session.jsonl";
await runAgent(aiSdkAgent(transport), { title: "Shop", record: log, resume: log });
