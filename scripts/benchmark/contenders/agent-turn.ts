import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { jsonSchema, stepCountIs, ToolLoopAgent, tool } from "ai";
import { MockLanguageModelV4 } from "ai/test";
import { sampleCalls } from "../calls";
import { piecesOf, replyText } from "../replies";

const STEPS = 10;
const CALLS_A_STEP = 20;
const REPLY = 20_000;
const PIECE = 50;
const calls = sampleCalls(STEPS * CALLS_A_STEP);
const usage = {
  inputTokens: { total: 9000, noCache: 9000, cacheRead: 0, cacheWrite: 0 },
  outputTokens: { total: 80, text: 80, reasoning: 0 },
};

let start: NodeJS.CpuUsage | undefined;
let steps = 0;
async function* answer() {
  start ??= process.cpuUsage();
  const due = calls.slice(steps * CALLS_A_STEP, ++steps * CALLS_A_STEP);
  for (const { id, tool: toolName, input } of due)
    yield { type: "tool-call", toolCallId: id, toolName, input: JSON.stringify(input) } as const;
  if (due.length === 0) {
    yield { type: "text-start", id: "reply" } as const;
    for await (const delta of piecesOf(`${replyText("prose", REPLY)}\n\nFINISHED`, PIECE))
      yield { type: "text-delta", id: "reply", delta } as const;
    yield { type: "text-end", id: "reply" } as const;
  }
  const unified = due.length > 0 ? "tool-calls" : "stop";
  yield { type: "finish", finishReason: { unified, raw: undefined }, usage } as const;
}

// The benchmark sends this once the reply's last word is on screen.
process.on("SIGUSR2", () => {
  const { user, system } = process.cpuUsage(start);
  writeFileSync(`turn-${process.pid}.json`, JSON.stringify({ cpu: (user + system) / 1000 }));
  process.exit(0);
});

const answering = tool({
  inputSchema: jsonSchema({ type: "object" }),
  execute: (_input, { toolCallId }) => calls.find(({ id }) => id === toolCallId)?.output,
});
const agent = new ToolLoopAgent({
  model: new MockLanguageModelV4({
    doStream: async () => ({
      stream: Readable.toWeb(Readable.from(answer())) as unknown as ReadableStream,
    }),
  }),
  tools: { bash: answering, read: answering, grep: answering },
  stopWhen: stepCountIs(STEPS + 1),
});

const [host, entry = ""] = process.argv.slice(2);
if (host === "toolglow" || host === "reduced") {
  const { aiSdkAgent, runAgent } = await import(entry);
  await runAgent(aiSdkAgent(agent), { title: "Ready", motion: host === "reduced" ? host : "full" });
} else if (host === "tui") {
  const { runAgentTUI } = await import("@ai-sdk/tui");
  // It has its own copy of the SDK's types.
  await runAgentTUI({ agent: agent as never, title: "Ready" });
} else {
  console.log("Ready");
  await once(process.stdin, "data");
  const { stream } = await agent.stream({ prompt: "Go" });
  for await (const _part of stream);
  console.log("FINISHED");
  await sleep(10_000);
}
