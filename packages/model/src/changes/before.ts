import { wholeLines } from "../diff/compare";
import type { FileEdit } from "./edits";
import { replaced } from "./edits";
import type { KnownFile } from "./known-file";
import { areNumbered, bare, sidesOf } from "./sides";

/** Whether an edit can have been made to this text. */
function fits(text: string, edit: FileEdit): boolean {
  const hunks = sidesOf(edit.lines);
  if (!areNumbered(hunks))
    return edit.after !== undefined || replaced(text, edit.replacements) !== undefined;
  const lines = wholeLines(text);
  return hunks.every(({ from, before }) =>
    before.every((line, offset) => bare(lines[from + offset]) === bare(line)),
  );
}

/** The whole file as a read showed it, where that tells more than is known and the edit does not prove it stale. */
function textAsRead(file: KnownFile, edit: FileEdit): string | undefined {
  const text = file.lastRead;
  if (typeof text !== "string" || !fits(text, edit)) return undefined;
  const isNews = file.isWhole ? !fits(file.text, edit) : file.agreesWith(wholeLines(text));
  return isNews ? text : undefined;
}

/** Whether a file is taken for new only because nothing has shown that it was there. */
export function isPresumedNew(file: KnownFile, edit: FileEdit): boolean {
  if (file.isSeen || file.isWhole || edit.before === null) return false;
  const writesMissing = file.lastRead === null && edit.before === undefined && Boolean(edit.after);
  return edit.mayBeNew === true || writesMissing;
}

/** All that a file held before an edit, where the session tells. Null stands for no file. */
export function textBefore(file: KnownFile, edit: FileEdit): string | null | undefined {
  if (isPresumedNew(file, edit)) return null;
  if (edit.mayBeNew && edit.before === "") {
    if (!file.exists) return null;
    // Some versions of opencode save an empty text for a file that they overwrite.
    return file.hasText ? undefined : "";
  }
  return edit.before === undefined ? textAsRead(file, edit) : edit.before;
}

const withReturns = (text: string): string => text.replaceAll("\n", "\r\n");

/** Most agents save an edit without its carriage returns. This puts them back, where the file is known to have them. */
export function withLineEndsOf(file: KnownFile, edit: FileEdit): FileEdit {
  const { before, after, lines, replacements } = edit;
  const hasOwn = before?.includes("\r") || lines.some(({ ending }) => ending === "\r\n");
  if (hasOwn || !file.hasReturns) return edit;
  // A file that is written whole gets the line ends of its new text.
  const isRewritten = after !== undefined && replacements.length === 0;
  if (isRewritten) return { ...edit, before: before && withReturns(before) };
  return {
    ...edit,
    before: before && withReturns(before),
    after: after && withReturns(after),
    lines: lines.map((line) => ({ ...line, ending: line.ending ?? "\r\n" })),
    replacements: replacements.map((one) => ({
      ...one,
      from: withReturns(one.from.replaceAll("\r\n", "\n")),
      to: withReturns(one.to.replaceAll("\r\n", "\n")),
    })),
  };
}
