import { structuredPatch } from "diff";

/** Comparing takes time in the square of the changes. Past this many, the texts count as wholly different. */
const MOST_EDITS = 1000;

const ended = (text: string): string => (text === "" || text.endsWith("\n") ? text : `${text}\n`);
const signed = (text: string, sign: string): string[] =>
  text
    .split("\n")
    .slice(0, -1)
    .map((line) => sign + line);

/**
 * The hunks of a unified diff between two texts. They carry line numbers only where the texts are whole files: a
 * fragment's lines could be anywhere.
 */
export function compareTexts(before: string, after: string, areWholeFiles = false): string {
  // The last line's end is only a change where nothing else is.
  const [from, to] = ended(before) === ended(after) ? [before, after] : [ended(before), ended(after)];
  const patch = structuredPatch("", "", from, to, "", "", { context: 3, maxEditLength: MOST_EDITS });
  const hunks = patch?.hunks ?? [{ oldStart: 1, newStart: 1, lines: [...signed(from, "-"), ...signed(to, "+")] }];
  return hunks
    .map((hunk) => `${areWholeFiles ? `@@ -${hunk.oldStart} +${hunk.newStart} @@` : "@@"}\n${hunk.lines.join("\n")}\n`)
    .join("");
}
