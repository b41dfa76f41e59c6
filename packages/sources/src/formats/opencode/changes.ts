import type { Fields } from "#model";
import type { DiffFile } from "#model/internal";
import { parseExactDiff } from "#model/internal";
import { asFields, asString, asText } from "#text";
import { asRecords, fileDiff, movedFileDiff, wholeFileDiff, withoutGaps } from "../shared";

/** One entry of a patch's `metadata.files`, as a diff. Its own headers do not say what became of the file. */
function diffOfEntry(entry: Fields, asked: DiffFile | undefined): string | undefined {
  const path = asString(entry.filePath);
  const diff = asString(entry.patch ?? entry.diff);
  if (path === undefined || diff === undefined) return undefined;
  const start = diff.search(/^@@ /m);
  const hunks = start < 0 ? "" : diff.slice(start);
  if (entry.type === "delete") return fileDiff(path, undefined, hunks || "@@ -0,0 +0,0 @@");
  if (typeof entry.movePath === "string") return movedFileDiff(path, entry.movePath, hunks);
  if (entry.type !== "add") return fileDiff(path, path, hunks);
  if (asked?.change !== "add") return fileDiff(undefined, path, hunks);
  // The model's own text has kept its indentation.
  const lines = asked.lines.filter(({ kind }) => kind === "add");
  return wholeFileDiff(
    path,
    "+",
    lines.map(({ text, ending }) => text + (ending ?? "\n")).join(""),
  );
}

/** What opencode saves of a change, in our terms. Its diffs have lost the indentation that all their lines share. */
export function changeMetadata(input: Fields, metadata: Fields): Fields {
  const asked = parseExactDiff(asText(input.patchText));
  const diffs = asRecords(metadata.files).map((entry, index) => diffOfEntry(entry, asked[index]));
  const diff = diffs.includes(undefined) ? "" : diffs.join("");
  // Older versions have the whole file.
  const { before, after } = asFields(metadata.filediff);
  const wasEmpty = input.oldString === "" && !/^@@ -[1-9]\d*,[1-9]/m.test(asText(metadata.diff));
  return withoutGaps({
    dedented: true,
    diff: diff || undefined,
    before: before ?? (wasEmpty ? "" : undefined),
    after,
  });
}
