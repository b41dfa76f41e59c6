/** One file's part of a unified diff. A missing path stands for a file that is new or gone. */
export const fileDiff = (
  oldPath: string | undefined,
  newPath: string | undefined,
  hunks: string,
): string =>
  `--- ${oldPath ?? "/dev/null"}\n+++ ${newPath ?? "/dev/null"}\n${hunks}${hunks.endsWith("\n") ? "" : "\n"}`;

export const linesOf = (text: string): string[] =>
  text ? text.replace(/\n$/, "").split("\n") : [];

/** The diff of a file that was added (`+`) or deleted (`-`). */
export function wholeFileDiff(path: string, sign: "+" | "-", content: string): string {
  const lines = linesOf(content);
  const range = lines.length === 0 ? "0,0" : `1,${lines.length}`;
  const ending = /[^\n]$/.test(content.slice(-1)) ? "\\ No newline at end of file\n" : "";
  const body = lines.map((line) => `${sign}${line}\n`).join("") + ending;
  return sign === "+"
    ? fileDiff(undefined, path, `@@ -0,0 +${range} @@\n${body}`)
    : fileDiff(path, undefined, `@@ -${range} +0,0 @@\n${body}`);
}

/** The diff of a file that was moved, and changed by these hunks if there are any. */
export function movedFileDiff(path: string, newPath: string, hunks: string): string {
  const move = `diff --git ${path} ${newPath}\nrename from ${path}\nrename to ${newPath}\n`;
  return hunks ? move + fileDiff(path, newPath, hunks) : move;
}
