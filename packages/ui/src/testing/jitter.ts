import type { CallFrame } from "./frame";

/** Words with a digit in them are timers and counters, which may grow. */
const WORD = /(?<![\p{L}\p{N}])\p{L}{2,}(?![\p{L}\p{N}])/gu;

function columnsOf(line: string): Map<string, number[]> {
  const columns = new Map<string, number[]>();
  for (const { 0: word, index } of line.matchAll(WORD)) {
    columns.set(word, [...(columns.get(word) ?? []), Bun.stringWidth(line.slice(0, index))]);
  }
  return columns;
}

function shift(before: string, after: string): string | undefined {
  const later = columnsOf(after);
  for (const [word, columns] of columnsOf(before)) {
    const moved = later.get(word);
    if (moved?.length !== columns.length) continue;
    const index = columns.findIndex((column, place) => column !== moved[place]);
    if (index >= 0) return `"${word}" moves from column ${columns[index]} to ${moved[index]}`;
  }
  return undefined;
}

/** The first change of height or sideways shift in frames that differ only in time. */
export function findJitter(frames: readonly CallFrame[]): string | undefined {
  for (const [index, { lines }] of frames.entries()) {
    const before = frames[index - 1]?.lines ?? lines;
    if (before.length !== lines.length)
      return `its height goes from ${before.length} to ${lines.length} rows`;
    for (const [row, line] of lines.entries()) {
      const found = line === before[row] ? undefined : shift(before[row] ?? "", line);
      if (found) return found;
    }
  }
  return undefined;
}
