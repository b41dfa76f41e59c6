import { withoutLineEnds } from "./line-ends";
import type { DiffFile, DiffLine } from "./types";

export type { DiffFile, DiffLine };

const HUNK = /^@@(?: -(\d+)(?:,(\d+))? \+(\d+))?/;
const PATCH_FILE = /^\*\*\* (Add|Update|Delete) File: (.*)/;
const PREAMBLE = /^(?:Index: |={20,}$|\*\*\* (?:Begin|End) Patch)/;
const KINDS: Readonly<Record<string, DiffLine["kind"]>> = { "+": "add", "-": "remove" };

/** Whether a file's hunks are over at this row. A blank row before it, past the hunk's count, only separates two files. */
const endsFile = (row: string): boolean =>
  row === "" || PREAMBLE.test(row) || /^(?:diff --git|---) /.test(row);

const headerPath = (line: string): string =>
  (line.slice(4).split("\t")[0] ?? "").replace(/^"(.*)"$/, "$1");

function fileFromHeaders(before: string, after: string): DiffFile {
  let change: DiffFile["change"] = "update";
  if (before === "/dev/null") change = "add";
  else if (after === "/dev/null") change = "delete";
  const hasPrefixes =
    (change === "add" || before.startsWith("a/")) &&
    (change === "delete" || after.startsWith("b/"));
  return {
    path: (change === "delete" ? before : after).slice(hasPrefixes ? 2 : 0),
    change,
    lines: [],
  };
}

/** Git's opening line. Its two paths can hold spaces, but they are the same unless later lines name a move. */
function fileFromGitLine(row: string): DiffFile {
  const both = row.slice("diff --git ".length).replaceAll('"', "");
  return {
    path: both.slice((both.length + 1) >> 1).replace(/^b\//, ""),
    change: "update",
    lines: [],
  };
}

/** Reads one of the lines between git's opening line and a file's hunks. */
function readGitHeader(file: DiffFile, row: string): void {
  const [, label, value = ""] =
    /^(rename from|rename to|copy from|copy to|new file mode|deleted file mode|new mode) "?(.*?)"?$/.exec(
      row,
    ) ?? [];
  if (label === "rename from" || label === "copy to") file.path = value;
  else if (label === "rename to") file.movedTo = value;
  else if (label === "copy from") file.note = `copied from ${value}`;
  else if (label === "new file mode") file.change = "add";
  else if (label === "deleted file mode") file.change = "delete";
  else if (label === "new mode") file.note = `mode changed to ${value.slice(-3)}`;
  else if (/^(?:Binary files |GIT binary patch)/.test(row))
    file.note = file.change === "update" ? "changed, binary" : "(binary)";
}

/**
 * Reads a unified diff, or a patch between `*** Begin Patch` and `*** End Patch`. Models get the counts in hunk headers
 * wrong, and a strict parser refuses the whole diff for it, so this one goes by each line's first character.
 * Text that is no diff gives no files.
 */
export function parseExactDiff(diff: string): DiffFile[] {
  const raw = diff.replace(/\n$/, "").split("\n");
  const rows = diff.includes("\r") ? raw.map((row) => row.replace(/\r$/, "")) : raw;
  const files: DiffFile[] = [];
  let inHunk = false;
  /** The file that git's opening line has begun, until its first hunk. */
  let announced: DiffFile | undefined;
  let before: number | undefined;
  let after: number | undefined;
  /** The line after the present hunk, where its header gives a count. */
  let hunkEnd: number | undefined;

  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] ?? "";
    const next = rows[index + 1] ?? "";
    const patchFile = row.startsWith("*") ? PATCH_FILE.exec(row) : null;
    const hunk = row.startsWith("@") ? HUNK.exec(row) : null;
    let file = files.at(-1);
    if (row.startsWith("diff --git ")) {
      announced = fileFromGitLine(row);
      files.push(announced);
      inHunk = false;
    } else if (patchFile) {
      const change = patchFile[1]?.toLowerCase() as DiffFile["change"];
      files.push({ path: patchFile[2] ?? "", change, lines: [] });
      inHunk = true;
      before = undefined;
      after = change === "add" ? 1 : undefined;
    } else if (
      row.startsWith("--- ") &&
      next.startsWith("+++ ") &&
      (!inHunk || HUNK.test(rows[index + 2] ?? ""))
    ) {
      const named = fileFromHeaders(headerPath(row), headerPath(next));
      // A move with no change has no such headers, so these may be another file's.
      const isSame =
        announced &&
        (announced.movedTo === undefined
          ? !announced.note || named.path === announced.path
          : named.path.endsWith(announced.movedTo));
      if (!announced || !isSame) files.push(named);
      else if (announced.movedTo === undefined) Object.assign(announced, named);
      announced = undefined;
      inHunk = false;
      index += 1;
    } else if (hunk) {
      if (!file) {
        file = { path: "", change: "update", lines: [] };
        files.push(file);
      }
      if (file.lines.length > 0) file.lines.push({ kind: "gap", text: "" });
      inHunk = true;
      announced = undefined;
      before = hunk[1] === undefined ? undefined : Number(hunk[1]);
      after = hunk[3] === undefined ? undefined : Number(hunk[3]);
      hunkEnd = hunk[2] === undefined ? undefined : Number(hunk[1]) + Number(hunk[2]);
    } else if (file && row.startsWith("*** Move to: "))
      file.movedTo = row.slice("*** Move to: ".length);
    else if (announced) readGitHeader(announced, row);
    else if (PREAMBLE.test(row)) inHunk = false;
    else if (row === "" && hunkEnd !== undefined && before === hunkEnd && endsFile(next)) continue;
    else if (file && !inHunk && /^[-+]/.test(row)) return [];
    else if (row.startsWith("\\")) Object.assign(file?.lines.at(-1) ?? {}, { ending: "" });
    else if (file && inHunk && row !== "*** End of File") {
      const kind = KINDS[row.charAt(0)] ?? "context";
      const text = kind === "context" && !row.startsWith(" ") ? row : row.slice(1);
      file.lines.push({
        kind,
        text,
        before: kind === "add" ? undefined : before,
        after: kind === "remove" ? undefined : after,
        ending: raw[index] === row ? undefined : "\r\n",
      });
      if (kind !== "add" && before !== undefined) before += 1;
      if (kind !== "remove" && after !== undefined) after += 1;
    }
  }
  return files;
}

/** The same, for reading: a line of which only the line end changed counts as unchanged, and its file gets a note. */
export function parseDiff(diff: string): DiffFile[] {
  const files = parseExactDiff(diff);
  return diff.includes("\r") ? files.map(withoutLineEnds) : files;
}

export function countChanges(files: readonly DiffFile[]): { added: number; removed: number } {
  const counts = { added: 0, removed: 0 };
  for (const { lines } of files) {
    for (const { kind } of lines) {
      if (kind === "add") counts.added += 1;
      else if (kind === "remove") counts.removed += 1;
    }
  }
  return counts;
}
