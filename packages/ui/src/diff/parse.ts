export type DiffLine = {
  /** `gap` stands between two hunks. */
  kind: "context" | "add" | "remove" | "gap";
  text: string;
  /** Line numbers, where the diff gives them. */
  before?: number;
  after?: number;
};

export type DiffFile = { path: string; change: "add" | "update" | "delete"; movedTo?: string; lines: DiffLine[] };

const HUNK = /^@@(?: -(\d+)(?:,\d+)? \+(\d+))?/;
const PATCH_FILE = /^\*\*\* (Add|Update|Delete) File: (.*)/;
const PREAMBLE = /^(?:diff --git |Index: |={20,}$|\*\*\* (?:Begin|End) Patch)/;
const KINDS: Readonly<Record<string, DiffLine["kind"]>> = { "+": "add", "-": "remove" };

const headerPath = (line: string): string => (line.slice(4).split("\t")[0] ?? "").replace(/^"(.*)"$/, "$1");

function fileFromHeaders(before: string, after: string): DiffFile {
  const change = before === "/dev/null" ? "add" : after === "/dev/null" ? "delete" : "update";
  const hasPrefixes = (change === "add" || before.startsWith("a/")) && (change === "delete" || after.startsWith("b/"));
  return { path: (change === "delete" ? before : after).slice(hasPrefixes ? 2 : 0), change, lines: [] };
}

/**
 * Reads a unified diff, or a patch between `*** Begin Patch` and `*** End Patch`. Models get the counts in hunk headers
 * wrong, and a strict parser refuses the whole diff for it, so this one goes by each line's first character.
 * Text that is no diff gives no files.
 */
export function parseDiff(diff: string): DiffFile[] {
  const rows = diff.replace(/\r?\n$/, "").split(/\r?\n/);
  const files: DiffFile[] = [];
  let inHunk = false;
  let before: number | undefined;
  let after: number | undefined;

  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] ?? "";
    const next = rows[index + 1] ?? "";
    const patchFile = row.startsWith("*") ? PATCH_FILE.exec(row) : null;
    const hunk = row.startsWith("@") ? HUNK.exec(row) : null;
    let file = files.at(-1);
    if (patchFile) {
      const change = patchFile[1] === "Add" ? "add" : patchFile[1] === "Delete" ? "delete" : "update";
      files.push({ path: patchFile[2] ?? "", change, lines: [] });
      inHunk = true;
      before = undefined;
      after = change === "add" ? 1 : undefined;
    } else if (row.startsWith("--- ") && next.startsWith("+++ ") && (!inHunk || HUNK.test(rows[index + 2] ?? ""))) {
      files.push(fileFromHeaders(headerPath(row), headerPath(next)));
      inHunk = false;
      index += 1;
    } else if (hunk) {
      if (!file) {
        file = { path: "", change: "update", lines: [] };
        files.push(file);
      }
      if (file.lines.length > 0) file.lines.push({ kind: "gap", text: "" });
      inHunk = true;
      before = hunk[1] === undefined ? undefined : Number(hunk[1]);
      after = hunk[2] === undefined ? undefined : Number(hunk[2]);
    } else if (file && row.startsWith("*** Move to: ")) file.movedTo = row.slice("*** Move to: ".length);
    else if (PREAMBLE.test(row)) inHunk = false;
    else if (file && !inHunk && /^[-+]/.test(row)) return [];
    else if (file && inHunk && !row.startsWith("\\") && row !== "*** End of File") {
      const kind = KINDS[row.charAt(0)] ?? "context";
      const text = kind === "context" && !row.startsWith(" ") ? row : row.slice(1);
      file.lines.push({
        kind,
        text,
        before: kind === "add" ? undefined : before,
        after: kind === "remove" ? undefined : after,
      });
      if (kind !== "add" && before !== undefined) before += 1;
      if (kind !== "remove" && after !== undefined) after += 1;
    }
  }
  return files;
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
