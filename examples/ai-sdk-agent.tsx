// Run with: bun --preload @opentui/solid/preload examples/ai-sdk-agent.tsx
import { createCliRenderer } from "@opentui/core";
import { render } from "@opentui/solid";
import { stepCountIs, streamText, tool } from "ai";
import { createSession, Transcript } from "toolglow";
import { fromAiSdk } from "toolglow/sources";
import { z } from "zod";
import { model } from "./ai-sdk-agent-model";

// The tools only pretend, so the example touches no file. Their names pick the built-in renderers.
const tools = {
  bash: tool({
    inputSchema: z.object({ command: z.string() }),
    async execute() {
      await Bun.sleep(700);
      return { stdout: "expected 3 attempts, got 4", exitCode: 1 };
    },
  }),
  edit: tool({
    inputSchema: z.object({ filePath: z.string(), oldString: z.string(), newString: z.string() }),
    async execute() {
      await Bun.sleep(300);
      return "Edited.";
    },
  }),
};

const prompt = "Why does the retry test fail?";
const result = streamText({ model, tools, prompt, stopWhen: stepCountIs(5) });

const session = createSession();
const renderer = await createCliRenderer();
await render(() => <Transcript session={session} />, renderer);
session.dispatch({ type: "text", role: "user", text: prompt });
await session.consume(fromAiSdk(result.fullStream));

await Bun.sleep(1500);
renderer.destroy();
