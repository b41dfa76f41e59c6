// A whole coding agent. Run with: AI_GATEWAY_API_KEY=… bun examples/coding-agent.ts
// It is plain JavaScript too: saved as agent.js, it runs on Node 20 or later, with `ai` 6 or 7.
import { exec } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { ToolLoopAgent, tool } from "ai";
import { aiSdkAgent, runAgent } from "toolglow/agent";
import { z } from "zod";

// These names, and those of their arguments, pick the built-in renderers.
const tools = {
  read: tool({
    description: "Read a file",
    inputSchema: z.object({ filePath: z.string() }),
    execute: ({ filePath }) => readFile(filePath, "utf8"),
  }),
  edit: tool({
    description: "Replace a text that occurs exactly once in a file",
    inputSchema: z.object({ filePath: z.string(), oldString: z.string(), newString: z.string() }),
    needsApproval: true,
    async execute({ filePath, oldString, newString }) {
      const parts = (await readFile(filePath, "utf8")).split(oldString);
      if (parts.length !== 2) throw new Error(`The text occurs ${parts.length - 1} times.`);
      await writeFile(filePath, parts.join(newString));
      return "Edited.";
    },
  }),
  bash: tool({
    description: "Run a shell command",
    inputSchema: z.object({ command: z.string() }),
    needsApproval: true,
    execute: ({ command }, { abortSignal: signal }) =>
      new Promise((resolve) => {
        exec(command, { signal }, (error, stdout, stderr) => {
          resolve({ stdout, stderr, exitCode: error ? Number(error.code) || 1 : 0 });
        }).stdin?.end();
      }),
  }),
};

const agent = new ToolLoopAgent({
  model: process.env.MODEL ?? "anthropic/claude-sonnet-4.5",
  instructions:
    "You are a careful coding agent. Read a file before you edit it, and run the tests afterwards.",
  tools,
});

// The same file for both: each start goes on from the last.
const log = ".agent-session.jsonl";
await runAgent(aiSdkAgent(agent), { title: "Coder", record: log, resume: log });
