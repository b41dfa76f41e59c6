import type { Story } from "../sample";

const pass = (name: string): string => `\x1b[32mpass\x1b[0m ${name}\n`;
const STARTED = pass("waits longer after each failure") + pass("returns the first success");

export const SHELL_STORIES: Story[] = [
  {
    tool: "bash",
    about: "A live tail of the output in its own colours, then the exit code.",
    input: { command: "bun test retry" },
    arrived: { command: "bun test" },
    running: { output: STARTED },
    completed: {
      duration: 2400,
      output: `${STARTED}${pass("stops at the limit")}`,
      metadata: { exit: 0 },
    },
    error: {
      duration: 2100,
      error: "exit 1",
      output: "\x1b[31mfail\x1b[0m stops at the limit\nexpected 3 attempts, got 4\n",
      metadata: { exit: 1 },
    },
  },
  {
    name: "git",
    tool: "bash",
    about: "A git command has a look of its own.",
    input: { command: "git push origin fix" },
    arrived: { command: "git push" },
    running: { output: "Writing objects:  60% (3/5)\n" },
    completed: {
      duration: 1300,
      output: "To example.com:acme/queue.git\n   4f1c2aa..9be07d3  fix -> fix\n",
      metadata: { exit: 0 },
    },
    error: {
      duration: 900,
      error: "exit 1",
      output: "! [rejected] fix (fetch first)\n",
      metadata: { exit: 1 },
    },
  },
  {
    tool: "background",
    about: "A job that outlives its call, and keeps moving until it ends.",
    input: { command: "bun run build" },
    completed: {
      duration: 30,
      output: "Built 4 packages\n",
      metadata: { job: "completed", jobExit: 0 },
    },
    error: { error: "Too many jobs" },
  },
];
