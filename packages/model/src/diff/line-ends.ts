import { diffArrays } from "diff";
import type { DiffFile, DiffLine } from "./types";

const CONTEXT = 3;

/** Compares a run of changed lines again, by their texts alone. */
function recompared(run: readonly DiffLine[]): readonly DiffLine[] {
  const removed = run.filter(({ kind }) => kind === "remove");
  const added = run.filter(({ kind }) => kind === "add");
  const parts = diffArrays(
    removed.map(({ text }) => text),
    added.map(({ text }) => text),
    { maxEditLength: 1000 },
  );
  const lines = parts?.flatMap((part) => {
    const old = removed.splice(0, part.added ? 0 : part.count);
    const fresh = added.splice(0, part.removed ? 0 : part.count);
    if (part.added || part.removed) return [...old, ...fresh];
    return fresh.map(
      (line, index): DiffLine => ({ ...line, kind: "context", before: old[index]?.before }),
    );
  });
  return lines ?? run;
}

export function withoutLineEnds(file: DiffFile): DiffFile {
  const runs: DiffLine[][] = [];
  const isChange = (line: DiffLine | undefined): boolean =>
    line?.kind === "add" || line?.kind === "remove";
  for (const line of file.lines) {
    const run = runs.at(-1);
    if (run && isChange(line) && isChange(run[0])) run.push(line);
    else runs.push([line]);
  }
  const isMixed = (run: readonly DiffLine[]): boolean =>
    run.some(({ ending }) => ending === "\r\n") && run.some(({ ending }) => ending === undefined);
  const all = runs.flatMap((run) => (isMixed(run) ? recompared(run) : run));
  if (all.length === file.lines.length) return file;
  const isNear = (index: number): boolean =>
    all.slice(Math.max(0, index - CONTEXT), index + CONTEXT + 1).some(isChange);
  const lines = all.flatMap((line, index): DiffLine[] => {
    if (!isNear(index)) return [];
    return index > 0 && !isNear(index - 1) ? [{ kind: "gap", text: "" }, line] : [line];
  });
  return {
    ...file,
    note: file.note ?? "line ends changed",
    lines: lines.slice(lines[0]?.kind === "gap" ? 1 : 0),
  };
}
