import type { Call } from "../call";
import type { Hunk } from "../diff/compare";
import type { DiffFile } from "../diff/parse";
import type { SessionState } from "../session-state";
import { turnNumbered } from "../turns";
import { applyEdit } from "./apply";
import { isPresumedNew } from "./before";
import type { DiffSource } from "./edits";
import { editsOf, wasMade } from "./edits";
import { KnownFile } from "./known-file";
import { pathWithin } from "./paths";
import { applyRead, pathsRead } from "./reads";

/** What a session's calls did to one file, all told. */
export type FileChange = {
  /** Relative to the session's folder, where it is inside. */
  path: string;
  movedFrom?: string;
  /** The calls that changed it, or may have. */
  calls: Call[];
  /** The net change, as a diff that `git apply` takes. It is empty where no net change is recorded, and missing where it cannot be known. */
  diff?: string;
  /** Why there is no diff, or else what it holds beside the calls' own edits. */
  note?: string;
  /** Whether it is shown as new by a source that says the same of a file that it overwrites. */
  mayHaveExisted?: boolean;
  /** Each call's own change, in order. */
  edits: (DiffFile & { call?: Call })[];
};

export type ChangeOptions = {
  /** A turn's number, from 1. Default: the whole session. */
  turn?: number;
  diffOf?: DiffSource;
};

const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\" };

/** A path as git writes it. */
function gitPath(path: string): string {
  const escaped = path.replace(
    /["\\\p{Cc}\p{Cf}]/gu,
    (character) =>
      ESCAPES[character] ??
      [...new TextEncoder().encode(character)]
        .map((byte) => `\\${byte.toString(8).padStart(3, "0")}`)
        .join(""),
  );
  return /[ \\]/.test(escaped) ? `"${escaped}"` : path;
}

function gitDiff(
  from: string,
  to: string,
  { existed, exists }: KnownFile,
  hunks: readonly Hunk[],
): string {
  const isMoved = from !== to && existed && exists;
  if (hunks.length === 0 && existed === exists && !isMoved) return "";
  const a = gitPath(`a/${existed ? from : to}`);
  const b = gitPath(`b/${exists ? to : from}`);
  const range = (start: number, count: number): string =>
    `${count === 0 ? start - 1 : start},${count}`;
  const lines = [
    `diff --git ${a} ${b}`,
    ...(existed === exists ? [] : [`${exists ? "new" : "deleted"} file mode 100644`]),
    ...(isMoved ? [`rename from ${gitPath(from)}`, `rename to ${gitPath(to)}`] : []),
    ...(hunks.length > 0
      ? [`--- ${existed ? a : "/dev/null"}`, `+++ ${exists ? b : "/dev/null"}`]
      : []),
    ...hunks.flatMap((hunk) => [
      `@@ -${range(hunk.oldStart, hunk.oldLines)} +${range(hunk.newStart, hunk.newLines)} @@`,
      ...hunk.lines,
    ]),
  ];
  return `${lines.join("\n")}\n`;
}

/** Each file's net change. Failed and denied edits are left out, and what a shell command changed is not seen. */
export function netChanges(
  state: SessionState,
  { turn, diffOf }: ChangeOptions = {},
): FileChange[] {
  const { start, end } =
    turn === undefined ? { start: 0, end: state.entries.length } : turnNumbered(state, turn);
  const files = new Map<string, KnownFile>();
  const reads = new Map<string, Call[]>();
  const changes = new Map<KnownFile, FileChange & { from: string }>();

  for (const call of state.entries.slice(0, end)) {
    if (call.kind !== "call") continue;
    for (const read of pathsRead(call)) {
      const path = pathWithin(read, state.cwd);
      const earlier = reads.get(path) ?? [];
      earlier.push(call);
      reads.set(path, earlier);
    }
    if (wasMade(call) === false) continue;
    for (const edit of editsOf(call, state.cwd, diffOf)) {
      const file = files.get(edit.path) ?? new KnownFile();
      const path = edit.movedTo ?? edit.path;
      for (const read of reads.get(edit.path)?.splice(0) ?? []) applyRead(file, read);
      if (call.index >= start && !changes.has(file)) {
        file.rebase();
        const mayHaveExisted = isPresumedNew(file, edit) || undefined;
        changes.set(file, { from: edit.path, path, mayHaveExisted, calls: [], edits: [] });
      }
      const obstacle = wasMade(call) ? applyEdit(file, edit) : "an edit has no known result";
      if (obstacle) file.lose(obstacle);
      file.isSeen = file.exists;
      file.lastRead = undefined;
      const displaced = files.get(path);
      if (displaced && displaced !== file)
        for (const one of [file, displaced]) one.lose("one file was moved over another");
      files.delete(edit.path);
      files.set(path, file);
      const change = changes.get(file);
      if (!change) continue;
      change.path = path;
      change.calls.push(call);
      change.edits.push({
        call,
        path: edit.path,
        change: edit.change,
        movedTo: edit.movedTo,
        note: edit.note,
        lines: edit.lines,
      });
    }
  }

  return Array.from(changes, ([file, { from, ...change }]) => {
    const hunks = file.hunks();
    const movedFrom = from === change.path ? undefined : from;
    return {
      ...change,
      movedFrom,
      diff: hunks && gitDiff(from, change.path, file, hunks),
      note: file.gap,
    };
  });
}
