import { escapePattern } from "#text";
import type { Glyphs } from "../theme/glyphs";
import type { Row, Span, Style } from "./span";
import { takeStart, textWidth } from "./width";

export type { Row, Span, Style };

export const muted = (text: string): Span => ({ text, color: "textMuted" });

export const spaces = (count: number): Span => ({ text: " ".repeat(Math.max(0, count)) });

export const margin = (row: Row): Row => row.map((span) => ({ ...span, isMargin: true }));

export const rowText = (line: Row): string =>
  line.length === 1 ? (line[0]?.text ?? "") : line.map((span) => span.text).join("");

export const rowWidth = (line: Row): number =>
  line.reduce((sum, span) => sum + textWidth(span.text), 0);

/** The line in `style`, where its spans do not say otherwise. */
export const styled = (line: Row, style: Style): Row => line.map((span) => ({ ...style, ...span }));

export const padRow = (line: Row, width: number): Row =>
  Number.isFinite(width) ? [...line, ...margin([spaces(width - rowWidth(line))])] : line;

/** The line on a band of this width, as a prompt and the selected item of a list are drawn. */
export const onBand = (line: Row, width: number): Row =>
  styled(padRow(line, width), { background: "backgroundElement" });

/** An item of a list, cut to its width. The selected one has a mark, and lies on a band. */
export function listRow(row: Row, isSelected: boolean, width: number, glyphs: Glyphs): Row {
  const marked = [...margin([selectionMark(isSelected, glyphs)]), ...row];
  const line = cutRow(marked, width, glyphs.ellipsis);
  return isSelected ? onBand(line, width) : line;
}

/** What stands before each item of a list. */
export const selectionMark = (isSelected: boolean, glyphs: Glyphs): Span => ({
  text: isSelected ? `${glyphs.selected} ` : "  ",
  color: "accent",
});

/** The parts of a line between pairs of offsets into its text, which must ascend. */
export function sliceRow(
  line: Row,
  ranges: Iterable<readonly [start: number, end: number]>,
): Row[] {
  const rows: Row[] = [];
  let index = 0;
  let offset = 0;
  for (const [start, end] of ranges) {
    const row: Span[] = [];
    for (let span = line[index]; span && offset < end; span = line[index]) {
      const text = span.text.slice(Math.max(0, start - offset), end - offset);
      if (text) row.push({ ...span, text });
      if (offset + span.text.length > end) break;
      offset += span.text.length;
      index += 1;
    }
    rows.push(row);
  }
  return rows;
}

/** Spans that may hold line feeds and tabs, as lines. */
export function linesOfSpans(spans: readonly Span[]): Row[] {
  if (!spans.some(({ text }) => /[\n\t]/.test(text))) return [spans];
  const lines: Span[][] = [[]];
  for (const span of spans) {
    for (const [index, text] of span.text.replaceAll("\t", "  ").split("\n").entries()) {
      if (index > 0) lines.push([]);
      lines.at(-1)?.push({ ...span, text });
    }
  }
  return lines;
}

export function cutRow(line: Row, width: number, ellipsis: string): Row {
  const text = rowText(line);
  if (takeStart(text, width).length === text.length) return line;
  const [kept = []] = sliceRow(line, [[0, takeStart(text, width - ellipsis.length).length]]);
  return [...kept, muted(takeStart(ellipsis, width))];
}

/** The line with `style` laid over the ranges of its text, which must ascend. */
export function markRanges(
  line: Row,
  ranges: readonly (readonly [number, number])[],
  style: Style,
): Row {
  if (ranges.length === 0) return line;
  const edges = [0, ...ranges.flat(), Number.POSITIVE_INFINITY];
  const parts = sliceRow(
    line,
    edges.slice(1).map((end, index) => [edges[index] ?? 0, end] as const),
  );
  return parts.flatMap((part, index) =>
    index % 2 ? part.map((span) => ({ ...span, ...style })) : part,
  );
}

let lastSearch: { needle: string; pattern: RegExp } | undefined;

/** Where `needle` stands in `text`, in any letter case. */
export function findRanges(text: string, needle: string): [number, number][] {
  if (needle === "") return [];
  if (lastSearch?.needle !== needle)
    lastSearch = { needle, pattern: new RegExp(escapePattern(needle), "gi") };
  const { pattern } = lastSearch;
  return Array.from(text.matchAll(pattern), (match) => [
    match.index,
    match.index + match[0].length,
  ]);
}

const MATCH: Style & Pick<Span, "live"> = {
  color: "warning",
  background: undefined,
  opacity: undefined,
  inverse: true,
  live: undefined,
};

/** The row with each place of `needle` in it marked. */
export const markMatches = (row: Row, needle: string): Row =>
  needle === "" ? row : markRanges(row, findRanges(rowText(row), needle), MATCH);

/** The index of the first row that has `needle` in it. */
export function firstMatch(rows: readonly Row[], needle: string): number | undefined {
  if (needle === "") return undefined;
  const index = rows.findIndex((row) => findRanges(rowText(row), needle).length > 0);
  return index < 0 ? undefined : index;
}
