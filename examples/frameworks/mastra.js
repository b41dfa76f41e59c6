// A Mastra agent on toolglow's screen. It needs Node 22.13 or later:
//   npm install @mastra/core @mastra/ai-sdk @ai-sdk/openai zod
//   OPENAI_API_KEY=… node mastra.js
import { openai } from "@ai-sdk/openai";
import { handleChatStream } from "@mastra/ai-sdk";
import { Mastra } from "@mastra/core";
import { Agent } from "@mastra/core/agent";
import { InMemoryStore } from "@mastra/core/storage";
import { createTool } from "@mastra/core/tools";
import { aiSdkAgent, runAgent } from "toolglow/agent";
import { z } from "zod";

const orders = [
  { order: 1, item: "Kettle", status: "paid" },
  { order: 2, item: "Teapot", status: "paid" },
];

const tools = {
  orders: createTool({
    id: "orders",
    description: "List the shop's orders",
    inputSchema: z.object({}),
    execute: async () => structuredClone(orders),
  }),
  refund: createTool({
    id: "refund",
    description: "Refund an order",
    inputSchema: z.object({ order: z.number() }),
    requireApproval: true,
    async execute({ order }) {
      const found = orders.find((candidate) => candidate.order === order);
      if (!found) throw new Error(`There is no order ${order}.`);
      found.status = "refunded";
      return { ...found };
    },
  }),
};

const shop = new Agent({
  id: "shop",
  name: "Shop",
  instructions: "You look after a shop's orders.",
  model: openai.chat(process.env.MODEL ?? "gpt-5-mini"),
  tools,
});

// A run that waits for approval is kept in the storage.
const mastra = new Mastra({ agents: { shop }, storage: new InMemoryStore(), logger: false });

// Mastra can stream as an AI SDK `ChatTransport` does, and this one method makes it one.
const transport = {
  sendMessages: ({ messages, abortSignal }) =>
    handleChatStream({
      mastra,
      agentId: "shop",
      version: "v7",
      params: { messages, abortSignal },
      sendReasoning: true,
      onError: (error) => error.message ?? String(error),
      messageMetadata: ({ part }) =>
        part.type === "finish" ? { totalUsage: part.totalUsage } : undefined,
    }),
};

const log = ".mastra-session.jsonl";
await runAgent(aiSdkAgent(transport), { title: "Shop", record: log, resume: log });
