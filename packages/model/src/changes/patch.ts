import { revealText } from "#text";
import type { FileChange } from "./net";
import { isOutside } from "./paths";

export const UNSEEN_CHANGES = "Changes made by shell commands are not seen.";

export const DIFF_SIGNS = { add: "+", remove: "-", context: " ", gap: "@@" };

/** What a reader has to be told of a file's change, beside its diff. */
export function remarkOn({ diff, note, edits }: FileChange): string {
  if (diff === undefined) {
    const hasLines = edits.some(({ lines }) => lines.length > 0);
    const rest = hasLines ? "Its edits follow, in order." : "No lines of its edits are recorded.";
    return `The net change is not known, as ${note}. ${rest}`;
  }
  if (diff === "") return "No net change is recorded.";
  return note ? `This is its first and its last version, compared, as ${note}.` : "";
}

const comments = (lines: readonly string[]): string =>
  lines.map((line) => `# ${revealText(line).replaceAll("\n", " ")}\n`).join("");

const isApplied = ({ diff, path, movedFrom = path }: FileChange): boolean =>
  Boolean(diff) && !isOutside(path) && !isOutside(movedFrom);

/** Why git may refuse these changes, though they are all that the session tells. */
function caveats(changes: readonly FileChange[]): string[] {
  const diffs = changes.filter(isApplied).map(({ diff = "" }) => diff);
  const lines: string[] = [];
  if (diffs.some((diff) => /^@@ -[1-9]/m.test(diff) && !diff.includes("\r"))) {
    lines.push(
      "Most agents save their texts without carriage returns or a byte order mark.",
      "A file with CRLF line ends needs `git apply --ignore-whitespace`.",
    );
  }
  if (changes.some((change) => isApplied(change) && change.mayHaveExisted))
    lines.push("The session does not tell a new file from one that was overwritten unread.");
  return lines;
}

/** A file's diff, or in comments what git cannot take. */
function partOf(change: FileChange): string {
  const { path, diff, edits } = change;
  if (diff === undefined) {
    const shown = edits.flatMap(({ lines }, index) => {
      if (lines.length === 0) return [];
      const signed = lines.map(({ kind, text }) => DIFF_SIGNS[kind] + text);
      return [`Edit ${index + 1} of ${edits.length}:`, ...signed];
    });
    return comments(shown);
  }
  if (diff === "" || isApplied(change)) return diff;
  return comments([
    `${path}: It is outside the session's folder.`,
    ...diff.trimEnd().split("\n").slice(1),
  ]);
}

/** Changes as one patch. What `git apply` cannot take stands in comments, which it passes over. */
export function patchOf(changes: readonly FileChange[]): string {
  const parts = changes.map((change) => {
    const remark = remarkOn(change);
    return comments(remark ? [`${change.path}: ${remark}`] : []) + partOf(change);
  });
  const opening = changes.length === 0 ? ["No call changed a file."] : caveats(changes);
  return comments([UNSEEN_CHANGES, ...opening]) + parts.join("");
}
