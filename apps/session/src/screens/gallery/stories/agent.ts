import { completed, failed, running } from "#ui/testing";
import type { Story } from "../sample";

const glob = {
  tool: "glob",
  state: completed({ pattern: "**/*.ts" }, { metadata: { count: 12 }, duration: 9 }),
};
const reading = (filePath: string) => ({ tool: "read", state: running({ filePath }) });
const missing = (filePath: string) => ({
  tool: "read",
  state: failed({ filePath }, { error: "No such file", duration: 2 }),
});
const read = (filePath: string, lines: number) => ({
  tool: "read",
  state: completed({ filePath }, { metadata: { lines }, duration: 7 }),
});

const PLAN =
  "# Fix the retry limit\n\n1. Compare with `>=` in **retry.ts**\n2. Test the last attempt\n";

export const AGENT_STORIES: Story[] = [
  {
    tool: "task",
    about: "A subagent's calls as a live tree, with a count.",
    input: {
      description: "find callers",
      agent: "explore",
      prompt: "Does any caller rely on a fourth attempt?",
    },
    arrived: { description: "find" },
    running: { calls: [glob, reading("src/queue.ts")] },
    completed: {
      duration: 6100,
      output: "No caller does.",
      calls: [glob, read("src/queue.ts", 120)],
    },
    error: { duration: 48_000, error: "Out of turns", calls: [glob] },
  },
  {
    tool: "batch",
    about: "Calls that run together, and how many are done.",
    input: {
      calls: [
        { tool: "glob", input: { pattern: "**/*.ts" } },
        { tool: "read", input: { filePath: "README.md" } },
      ],
    },
    running: { calls: [glob, reading("README.md")] },
    completed: { duration: 18, calls: [glob, read("README.md", 52)] },
    error: { duration: 14, error: "1 call failed", calls: [glob, missing("README.md")] },
  },
  {
    tool: "todowrite",
    about: "A checklist with its progress. The active item moves.",
    input: {
      todos: [
        { content: "Reproduce the failure", status: "completed" },
        { content: "Fix the comparison", status: "in_progress" },
        { content: "Run the whole suite", status: "pending" },
      ],
    },
    arrived: { todos: [{ content: "Reproduce the failure", status: "completed" }] },
    completed: { duration: 2 },
    error: { error: "Not saved" },
  },
  {
    tool: "ask",
    about: "A question with its options, then the answer.",
    input: {
      questions: [
        { question: "How many attempts?", options: [{ label: "Three" }, { label: "Five" }] },
      ],
    },
    completed: { duration: 8200, metadata: { answers: ["Three"] } },
    error: { duration: 60_000, error: "No answer came" },
  },
  {
    tool: "plan",
    about: "The plan as Markdown.",
    input: { plan: PLAN },
    arrived: { plan: "# Fix the retry" },
    completed: { duration: 12_500 },
    error: { error: "No plan mode" },
  },
  {
    tool: "memory",
    about: "What is remembered, and under which section.",
    input: { section: "Tests", content: "No real time" },
    arrived: { section: "Tests" },
    completed: { duration: 6 },
    error: { error: "Memory full" },
  },
  {
    tool: "skill",
    about: "The skill that is loaded.",
    input: { name: "tool-animation" },
    completed: { duration: 15 },
    error: { error: "Unknown skill" },
  },
  {
    name: "mcp",
    tool: "mcp__github__get_issue",
    about: "Server, tool and the most telling argument. It opens to arguments and result.",
    input: { repo: "acme/queue", number: 412 },
    completed: {
      duration: 420,
      output: '{"title":"Retries once too often","state":"open","labels":["bug"]}',
    },
    error: { duration: 380, error: "Bad credentials" },
  },
  {
    name: "generic",
    tool: "deploy",
    about: "Any tool with no renderer. A progress event draws a bar.",
    input: { service: "billing", replicas: 4 },
    running: { progress: { done: 3, total: 4 } },
    completed: { duration: 31_000, output: "4 replicas healthy" },
    error: { duration: 12_000, error: "Health check failed" },
  },
];
