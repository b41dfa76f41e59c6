import { formatCount } from "../../../model/src/format";
import type { Glyphs } from "../theme/glyphs";
import { type Line, lineText, muted, sliceLine } from "./line";
import { countLines, terminalLines, trimLines } from "./terminal-text";
import { takeEnd, takeStart } from "./width";
import { wrapLine } from "./wrap";

/** How much of each end of a long text is read, so that an excerpt costs the same for any length. */
const WINDOW = 16 * 1024;
/** How many rows one long line may take in an excerpt. */
const ROWS_PER_LINE = 3;
/** How long a line may be where nothing wraps it. */
const UNWRAPPED_WIDTH = 2000;

export const hiddenLines = (count: number, where: "above" | "hidden" | "below", glyphs: Glyphs): Line => [
  muted(`${glyphs.ellipsis} ${formatCount(count, "line")} ${where}`),
];

/** A long line keeps its start and its end: a message says what failed at one, and why at the other. */
function shorten(line: Line, width: number, glyphs: Glyphs): Line[] {
  const room = Number.isFinite(width) ? Math.max(8, (width - 1) * ROWS_PER_LINE) : UNWRAPPED_WIDTH;
  const text = lineText(line);
  if (takeStart(text, room).length === text.length) return wrapLine(line, width);
  const half = Math.floor((room - glyphs.ellipsis.length) / 2);
  const [start = [], end = []] = sliceLine(line, [
    [0, takeStart(text, half).length],
    [text.length - takeEnd(text, half).length, text.length],
  ]);
  return wrapLine([...start, muted(glyphs.ellipsis), ...end], width);
}

/** The first `head` and last `tail` lines of a program's output, with a count of those between. */
export function excerpt(output: string, head: number, tail: number, width: number, glyphs: Glyphs): Line[] {
  const text = output.trimEnd();
  let first: readonly Line[];
  let last: readonly Line[];
  let total: number;
  if (text.length <= 2 * WINDOW) {
    const lines = trimLines(terminalLines(text));
    total = lines.length;
    // A note that hides one line would take that line's place.
    const isWhole = total <= head + tail + 1;
    first = lines.slice(0, isWhole && tail === 0 ? total : head);
    last = tail === 0 ? [] : lines.slice(isWhole ? first.length : total - tail);
  } else {
    total = countLines(text);
    first = head === 0 ? [] : terminalLines(text.slice(0, WINDOW)).slice(0, head);
    const ending = terminalLines(text.slice(-WINDOW));
    // The window starts in the middle of a line, which is only worth showing where there is no other.
    last = tail === 0 ? [] : ending.slice(Math.max(ending.length > 1 ? 1 : 0, ending.length - tail));
  }
  const hidden = total - first.length - last.length;
  const where = first.length === 0 ? "above" : last.length === 0 ? "below" : "hidden";
  return [
    ...first.flatMap((line) => shorten(line, width, glyphs)),
    ...(hidden > 0 ? [hiddenLines(hidden, where, glyphs)] : []),
    ...last.flatMap((line) => shorten(line, width, glyphs)),
  ];
}

/** The first `most` rows, with a count of the others. */
export const firstRows = (rows: readonly Line[], most: number, glyphs: Glyphs): readonly Line[] =>
  rows.length <= most + 1 ? rows : [...rows.slice(0, most), hiddenLines(rows.length - most, "below", glyphs)];
