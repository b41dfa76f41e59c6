import { structuredPatch } from "diff";

/** Comparing takes time in the square of the changes. Past this many, the texts count as wholly different. */
const MOST_EDITS = 1000;

export type Hunk = {
  oldStart: number;
  oldLines: number;
  newStart: number;
  newLines: number;
  lines: string[];
};

/** A text's lines, each with its line end. */
export const wholeLines = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

const signed = (lines: readonly string[], sign: string): string[] =>
  lines.flatMap((line) =>
    line.endsWith("\n") ? sign + line.slice(0, -1) : [sign + line, "\\ No newline at end of file"],
  );

export function hunksBetween(before: string, after: string): Hunk[] {
  if (before === after) return [];
  const patch =
    before &&
    after &&
    structuredPatch("", "", before, after, "", "", { context: 3, maxEditLength: MOST_EDITS });
  if (patch) return patch.hunks;
  const from = wholeLines(before);
  const to = wholeLines(after);
  const lines = [...signed(from, "-"), ...signed(to, "+")];
  return [{ oldStart: 1, oldLines: from.length, newStart: 1, newLines: to.length, lines }];
}

const ended = (text: string): string => (text === "" || text.endsWith("\n") ? text : `${text}\n`);

/**
 * The hunks of a unified diff between two texts. They carry line numbers only where the texts are whole files: a
 * fragment's lines could be anywhere.
 */
export function compareTexts(before: string, after: string, areWholeFiles = false): string {
  // The last line's end is only a change where nothing else is.
  const [from, to] =
    ended(before) === ended(after) ? [before, after] : [ended(before), ended(after)];
  return hunksBetween(from, to)
    .map(
      (hunk) =>
        `${areWholeFiles ? `@@ -${hunk.oldStart} +${hunk.newStart} @@` : "@@"}\n${hunk.lines.join("\n")}\n`,
    )
    .join("");
}
