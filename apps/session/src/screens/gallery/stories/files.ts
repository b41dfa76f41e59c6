import type { Story } from "../sample";

const RETRY = `export async function retry(work: Work, limit = 3) {
  for (let tries = 1; ; tries++) {
    try {
      return await work();
    } catch (failure) {
      if (tries > limit) throw failure;
    }
  }
}
`;

const BACKOFF = `const LONGEST = 30_000;

/** Doubles after each failure. */
export function backoff(tries: number) {
  return Math.min(LONGEST, 2 ** tries);
}
`;

const EDIT = `--- a/src/retry.ts
+++ b/src/retry.ts
@@ -16,3 +16,3 @@
 } catch (failure) {
-  if (tries > limit) throw failure;
+  if (tries >= limit) throw failure;
 }
`;

const PATCH = `--- a/job.ts
+++ b/job.ts
@@ -41 +41,2 @@
-await sleep(100);
+const wait = backoff(tries);
+await sleep(wait);
--- a/run.py
+++ b/run.py
@@ -7 +7 @@
-LIMIT = 4
+LIMIT = 3
`;

export const FILE_STORIES: Story[] = [
  {
    tool: "read",
    about: "The lines that were read, and which.",
    input: { filePath: "src/retry.ts", offset: 12, limit: 9 },
    arrived: { filePath: "src/ret" },
    completed: { duration: 12, output: RETRY, metadata: { lines: 9, totalLines: 84 } },
    error: { error: "No such file" },
  },
  {
    name: "read image",
    tool: "read",
    about: "An image or a PDF is named, with its size.",
    input: { filePath: "docs/flow.png" },
    completed: { duration: 31, metadata: { mime: "image/png", bytes: 49_152 } },
    error: { error: "Too large" },
  },
  {
    tool: "write",
    about: "Bytes count up while the content streams in. Then a preview.",
    input: { filePath: "src/backoff.ts", content: BACKOFF },
    arrived: { filePath: "src/backoff.ts", content: BACKOFF.slice(0, 58) },
    completed: { duration: 9 },
    error: { error: "Permission denied" },
  },
  {
    tool: "edit",
    about: "A highlighted diff with line numbers, side by side when there is room.",
    input: {
      filePath: "src/retry.ts",
      oldString: "if (tries > limit) throw failure;",
      newString: "if (tries >= limit) throw failure;",
    },
    arrived: { filePath: "src/retry.ts" },
    completed: { duration: 8, metadata: { diff: EDIT } },
    error: { error: "Text not found" },
  },
  {
    tool: "patch",
    about: "Changes to several files, each under its name.",
    input: { patchText: PATCH },
    arrived: { patchText: PATCH.slice(0, PATCH.indexOf("+await")) },
    completed: { duration: 21 },
    error: { error: "Hunk 2 failed" },
  },
];
