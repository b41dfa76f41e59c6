import { revealText } from "../text/controls";
import { isOutside } from "./edits";
import type { FileChange } from "./net";

export const UNSEEN_CHANGES = "Changes made by shell commands are not seen.";

export const DIFF_SIGNS = { add: "+", remove: "-", context: " ", gap: "@@" };

/** What a reader has to be told of a file's change, beside its diff. */
export function remarkOn({ diff, note }: FileChange): string {
  if (diff === undefined)
    return `The net change is not known, as ${note}. Its edits follow, in order.`;
  if (diff === "") return "Its edits cancel out.";
  return note ? `This is its first and its last version, compared, as ${note}.` : "";
}

/** Changes as one patch. What `git apply` cannot take stands in comments, which it passes over. */
export function patchOf(changes: readonly FileChange[]): string {
  const comments = (lines: readonly string[]): string =>
    lines.map((line) => `# ${revealText(line).replaceAll("\n", " ")}\n`).join("");
  const parts = changes.map((change) => {
    const { path, movedFrom = path, diff, edits } = change;
    const remark = remarkOn(change);
    const heading = remark ? comments([`${path}: ${remark}`]) : "";
    if (diff === undefined) {
      const shown = edits.flatMap(({ lines }, index) => [
        `Edit ${index + 1} of ${edits.length}:`,
        ...lines.map(({ kind, text }) => DIFF_SIGNS[kind] + text),
      ]);
      return heading + comments(shown);
    }
    if (diff === "" || !(isOutside(path) || isOutside(movedFrom))) return heading + diff;
    return (
      heading +
      comments([
        `${path}: It is outside the session's folder.`,
        ...diff.trimEnd().split("\n").slice(1),
      ])
    );
  });
  return (
    comments([UNSEEN_CHANGES, ...(changes.length === 0 ? ["No call changed a file."] : [])]) +
    parts.join("")
  );
}
