import type { DiffLine } from "../diff/parse";
import { lineText } from "./edits";

/** A hunk's two sides, and where each starts, from 0. A hunk with no numbers has no starts. */
export type Sides = { before: string[]; after: string[]; from?: number; to?: number };

export type NumberedSides = Required<Sides>;

export function sidesOf(lines: readonly DiffLine[]): Sides[] {
  const hunks: DiffLine[][] = lines.length > 0 ? [[]] : [];
  for (const line of lines) {
    if (line.kind === "gap") hunks.push([]);
    else hunks.at(-1)?.push(line);
  }
  let growth = 0;
  return hunks.map((hunk) => {
    const old = hunk.filter(({ kind }) => kind !== "add");
    const fresh = hunk.filter(({ kind }) => kind !== "remove");
    const first = old.length > 0 ? old[0]?.before : fresh[0]?.after && fresh[0].after - growth;
    const place = first === undefined ? {} : { from: first - 1, to: first - 1 + growth };
    growth += fresh.length - old.length;
    return { before: old.map(lineText), after: fresh.map(lineText), ...place };
  });
}

export const areNumbered = (hunks: readonly Sides[]): hunks is NumberedSides[] =>
  hunks.length > 0 && hunks.every(({ from }) => from !== undefined);

/** A line without its indentation and its end, which are what agents' diffs lose. */
export const bare = (line: string | undefined): string | undefined => line?.trim();
