import { parseExactDiff } from "../diff/parse";
import type { FileEdit } from "./edits";
import type { KnownFile } from "./known-file";
import type { NumberedSides } from "./sides";
import { bare } from "./sides";

/** The lines that the model's own patch adds to this file. They are written as they stand. */
function patchedLines({ path, patchText }: FileEdit): string[] {
  return parseExactDiff(patchText ?? "")
    .filter((one) => `/${one.path}`.endsWith(`/${path}`))
    .flatMap(({ lines }) => lines.flatMap(({ kind, text }) => (kind === "add" ? text : [])));
}

/** A line as it is known, or else as it was read, without its end. */
function lineSeen(file: KnownFile, index: number): string | undefined {
  const { text, hint } = file.seen(index);
  return text?.replace(/\r?\n$/, "") ?? hint;
}

/** Whether nothing says that the hunks' indentation is other than the file's. */
export function isFaithful(
  file: KnownFile,
  edit: FileEdit,
  hunks: readonly NumberedSides[],
): boolean {
  const shown = hunks.flatMap(({ before, after }) => [...before, ...after]);
  const starts = new Set(shown.map((line) => line.trimEnd()));
  const trimmed = new Set(shown.map(bare));
  const quoted = edit.replacements.flatMap(({ from, to }) =>
    [from, to].flatMap((text) =>
      text.split("\n").filter((line, index) => index > 0 || line.startsWith("\t")),
    ),
  );
  const seen = hunks.flatMap(({ from, before }) =>
    before.flatMap((_, offset) => lineSeen(file, from + offset) ?? []),
  );
  const patched = edit.isDedented ? patchedLines(edit) : [];
  const witnesses = [...quoted, ...seen, ...patched].filter(
    (line) => bare(line) && trimmed.has(bare(line)),
  );
  const isVouchedFor = !edit.isDedented || witnesses.length > 0 || hunks[0]?.from === 0;
  return isVouchedFor && witnesses.every((line) => starts.has(line.trimEnd()));
}

/**
 * The hunks of a patch with the indentation that its diff lost, where the lines that the patch adds and the lines that
 * were read agree on it. Undefined where they do not, or where a blank line may have lost its spaces.
 */
export function reindented(
  file: KnownFile,
  edit: FileEdit,
  hunks: readonly NumberedSides[],
): NumberedSides[] | undefined {
  const patched = patchedLines(edit);
  if (!edit.isDedented || !edit.patchText || patched.some((line) => /^\s+$/.test(line)))
    return undefined;
  const old = hunks.flatMap(({ from, before }) =>
    before.map((line, offset) => [lineSeen(file, from + offset), line] as const),
  );
  if (old.some(([seen, line]) => bare(line) === "" && seen !== "")) return undefined;
  const added = edit.lines.flatMap(({ kind, text }) => (kind === "add" ? text : []));
  const isAligned = added.length === patched.length;
  const fresh = isAligned ? added.map((line, index) => [patched[index], line] as const) : [];

  const indents = new Set<string>();
  for (const [whole, line] of [...old, ...fresh]) {
    if (whole === undefined || bare(line) === "") continue;
    if (!whole.trimEnd().endsWith(line.trimEnd())) return undefined;
    indents.add(whole.trimEnd().slice(0, -line.trimEnd().length));
  }
  const [indent] = indents;
  if (indents.size !== 1 || bare(indent) !== "") return undefined;
  // A blank line's carriage return goes with the indentation.
  const blank = edit.lines.some(({ ending }) => ending === "\r\n") ? "\r\n" : "\n";
  const restored = (line: string): string => (bare(line) === "" ? blank : indent + line);
  return hunks.map((hunk) => ({
    ...hunk,
    before: hunk.before.map(restored),
    after: hunk.after.map(restored),
  }));
}
