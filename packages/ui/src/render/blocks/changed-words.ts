import { diffArrays } from "diff";
import type { DiffLine } from "#model/internal";

type Ranges = [number, number][];

const LONGEST_LINE = 400;
const MOST_EDITS = 24;
/** Lines that share less than this are two lines, and not two versions of one. */
const LEAST_SHARED = 0.4;

const wordsOf = (line: string): string[] =>
  line.match(
    /[\p{L}\p{M}\p{N}_]+|\s+|[^\s\p{L}\p{M}\p{N}_](?:[\p{M}\p{Emoji_Modifier}]|\u200d.)*|./gu,
  ) ?? [];

/** Changed words with only a space between them read as one change. */
function addRange(ranges: Ranges, start: number, end: number): void {
  const last = ranges.at(-1);
  if (last && start - last[1] <= 1) last[1] = end;
  else ranges.push([start, end]);
}

function compareWords(before: string, after: string): [Ranges, Ranges] | undefined {
  if (before.length + after.length > 2 * LONGEST_LINE) return undefined;
  const sides: [Ranges, Ranges] = [[], []];
  let beforeAt = 0;
  let afterAt = 0;
  let shared = 0;
  for (const { value, added, removed } of diffArrays(wordsOf(before), wordsOf(after), {
    maxEditLength: MOST_EDITS,
  }) ?? []) {
    const text = value.join("");
    if (removed) addRange(sides[0], beforeAt, beforeAt + text.length);
    else if (added) addRange(sides[1], afterAt, afterAt + text.length);
    else shared += text.trim().length;
    if (!added) beforeAt += text.length;
    if (!removed) afterAt += text.length;
  }
  return shared > 0 && shared >= LEAST_SHARED * Math.min(before.trim().length, after.trim().length)
    ? sides
    : undefined;
}

/** For each line of a diff that is a new or an old version of another, where it differs from that one. */
export function changedWords(
  lines: readonly Pick<DiffLine, "kind" | "text">[],
): Map<number, Ranges> {
  const found = new Map<number, Ranges>();
  /** The removed lines that are still without a partner. */
  let first = 0;
  let end = 0;
  for (const [index, { kind, text }] of lines.entries()) {
    if (kind !== "add") {
      if (kind !== "remove" || lines[index - 1]?.kind !== "remove") first = index;
      end = kind === "remove" ? index + 1 : index;
      continue;
    }
    for (let candidate = first; candidate < Math.min(end, first + 3); candidate++) {
      const sides = compareWords(lines[candidate]?.text ?? "", text);
      if (!sides) continue;
      found.set(candidate, sides[0]).set(index, sides[1]);
      first = candidate + 1;
      break;
    }
  }
  return found;
}
