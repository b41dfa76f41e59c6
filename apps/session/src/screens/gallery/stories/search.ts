import type { Story } from "../sample";

const MATCHES = `src/retry.ts:21:  setTimeout(resolve, wait);
src/queue.ts:40:  timer = setTimeout(drain, 0);
src/queue.ts:77:  setTimeout(close, grace);
`;

export const SEARCH_STORIES: Story[] = [
  {
    tool: "glob",
    about: "How many files match. It opens to a tree.",
    input: { pattern: "**/*.test.ts" },
    completed: {
      duration: 9,
      output: "src/retry.test.ts\nsrc/queue.test.ts\ntest/worker.test.ts\n",
    },
    error: { error: "Timed out", duration: 20_000 },
  },
  {
    tool: "grep",
    about: "Matches grouped by file, with the hit marked.",
    input: { pattern: "setTimeout", path: "src" },
    arrived: { pattern: "setTime" },
    completed: { duration: 40, output: MATCHES },
    error: { error: "No such folder" },
  },
  {
    tool: "list",
    about: "A folder's entries as a tree.",
    input: { path: "src" },
    completed: { duration: 5, output: "jobs/\n  email.ts\n  report.ts\nqueue.ts\nretry.ts\n" },
    error: { error: "Not a folder" },
  },
  {
    tool: "webfetch",
    about: "The host, the status and the size.",
    input: { url: "https://example.com/backoff" },
    completed: {
      duration: 640,
      output: "# Backoff\n\nWait **twice as long** after each failure, and add some jitter.\n",
      metadata: { status: 200, bytes: 18_842 },
    },
    error: { error: "404 Not Found", duration: 210 },
  },
  {
    tool: "websearch",
    about: "The results' titles, as terminal links.",
    input: { query: "backoff with jitter" },
    completed: {
      duration: 1900,
      metadata: {
        results: [
          { title: "Why retries need jitter", url: "https://example.com/jitter" },
          { title: "Backoff, step by step", url: "https://example.org/backoff" },
        ],
      },
    },
    error: { error: "Rate limited", duration: 330 },
  },
];
