import { countLines, formatCount } from "#model";
import { muted, type Row, rowText, sliceRow } from "../text/row";
import { redraws, terminalRows, trimRows } from "../text/terminal-text";
import { takeEnd, takeStart } from "../text/width";
import { wrapRow, wrapWords } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";

/** Of a longer text, only the lines that will be shown are parsed. */
const WINDOW = 16 * 1024;
const LEAD = 1024;
/** How many rows one long line may take in an excerpt. */
const ROWS_PER_LINE = 3;
/** How long a line may be where nothing wraps it. */
const UNWRAPPED_WIDTH = 2000;

export const hiddenNote = (
  count: number,
  where: "above" | "hidden" | "below",
  glyphs: Glyphs,
): Row => [muted(`${glyphs.ellipsis} ${formatCount(count, "line")} ${where}`)];

/** A long line keeps its start and its end: a message says what failed at one, and why at the other. */
function shorten(line: Row, width: number, glyphs: Glyphs): Row[] {
  const room = Number.isFinite(width) ? Math.max(8, (width - 1) * ROWS_PER_LINE) : UNWRAPPED_WIDTH;
  const text = rowText(line);
  if (takeStart(text, room).length === text.length) return wrapWords(line, width);
  const half = Math.floor((room - glyphs.ellipsis.length) / 2);
  const [start = [], end = []] = sliceRow(line, [
    [0, takeStart(text, half).length],
    [text.length - takeEnd(text, half).length, text.length],
  ]);
  return wrapRow([...start, muted(glyphs.ellipsis), ...end], width);
}

/** A huge line without its middle, which an excerpt leaves out anyway. */
function clip(line: string): string {
  if (line.length <= WINDOW) return line;
  const end = line.slice(-WINDOW / 2);
  // A progress line has overwritten its own start.
  const overwritten = end.search(/\r(?!$)/);
  return overwritten < 0 ? line.slice(0, WINDOW / 2) + end : end.slice(overwritten);
}

const parseClipped = (lines: readonly string[]): Row[] => terminalRows(lines.map(clip).join("\n"));

/** The last `count` lines, read from a little earlier, where their colour may have been set. */
function lastLines(text: string, count: number): Row[] {
  let start = text.length;
  for (let found = 0; found < count && start > 0; found++)
    start = text.lastIndexOf("\n", start - 1);
  const lead = start <= 0 ? -1 : text.indexOf("\n", Math.max(0, start - LEAD));
  return parseClipped(text.slice(lead + 1).split("\n")).slice(-count);
}

/** The first `head` and last `tail` lines of a program's output, with a count of those between. */
export function excerpt(
  output: string,
  head: number,
  tail: number,
  width: number,
  glyphs: Glyphs,
): Row[] {
  const text = output.trimEnd();
  const counted = text.length > WINDOW && !redraws(text) ? countLines(text) : 0;
  const isLong = counted > head + tail + 1;
  const all = isLong
    ? []
    : trimRows(text.length > WINDOW ? parseClipped(text.split("\n")) : terminalRows(text));
  const total = isLong ? counted : all.length;
  const rows = (lines: readonly Row[]): Row[] =>
    lines.flatMap((line) => shorten(line, width, glyphs));
  // A note that hides one line would take that line's place.
  if (total <= head + tail + 1) return rows(all);

  const first = isLong ? parseClipped(text.split("\n", head)).slice(0, head) : all.slice(0, head);
  if (tail === 0)
    return [...rows(first), hiddenNote(total - head, head === 0 ? "above" : "below", glyphs)];
  const last = isLong ? lastLines(text, tail) : all.slice(-tail);
  const where = head === 0 ? "above" : "hidden";
  return [...rows(first), hiddenNote(total - head - tail, where, glyphs), ...rows(last)];
}

/** The first `most` rows, with a count of the others. */
export const firstRows = (rows: readonly Row[], most: number, glyphs: Glyphs): readonly Row[] =>
  rows.length <= most + 1
    ? rows
    : [...rows.slice(0, most), hiddenNote(rows.length - most, "below", glyphs)];
