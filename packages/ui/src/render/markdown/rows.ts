import type { Links } from "marked";
import type { TableMeasure } from "../blocks/table";
import { fitTable, measureTable, rowsInColumns } from "../blocks/table";
import { changeCount } from "../changes";
import type { Row } from "../text/row";
import { proseRows } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";
import { fencedRows, tokenRows } from "./blocks";
import { hideLiterals, restored } from "./literal";
import { libraries, linksIn, parseSegment, type TableCells, tableOf } from "./parse";
import type { Segment } from "./segments";
import { codeOf, segmentsOf } from "./segments";

/** A longer text is shown as it was written. */
const LONGEST_MARKDOWN = 1024 * 1024;
/** How many texts keep their drawing, for when they grow. Shorter ones are cheap to draw again. */
const KEPT_TEXTS = 4;
const WORTH_KEEPING = 256;

/** A segment with what has been worked out for it. A table's rows hold for the `columns` that they were drawn in. */
type Drawn = Segment & {
  rows?: readonly Row[];
  /** The empty row above it. It is kept too, as a screen tells by their identity which rows stay. */
  gap?: Row;
  table?: TableCells;
  measure?: TableMeasure;
  columns?: string;
};

type Drawing = { source: string; setting: string; links: Links; segments: Drawn[] };

export type MarkdownLayout = {
  width: number;
  glyphs: Glyphs;
  /** Whether more may come. A mark that is still open is then taken as closed, and not shown. */
  isStreaming?: boolean;
  /** Applied to each row once, when it is first drawn. */
  dress?: (row: Row) => Row;
};

const kept: (Drawing & Pick<MarkdownLayout, "dress">)[] = [];

const HEALING = {
  linkMode: "text-only",
  katex: false,
  singleTilde: false,
  htmlTags: false,
  comparisonOperators: false,
} as const;

/** Most of a reply has no marks but closed code and bold words, and healing costs as much as parsing does. */
const PLAIN_PAIR = /(?<!\S)(?:`[^`\n]+`|\*\*\w[\w ]*(?<! )\*\*)(?![`*])/g;
const MAY_BE_OPEN = /[*_~`[$]|\n[-= ]+$/;

function healed(segment: Segment): Segment {
  if (segment.fence)
    return { ...segment, text: segment.text.replace(/(?<=^|\n) {0,3}(?:`{1,2}|~{1,2})$/, "") };
  const start = segment.head ? segment.text.lastIndexOf("\n") + 1 : 0;
  const open = segment.text.slice(start).replace(/(?<=^|[\s(])[*_~`]{1,3}$/, "");
  const isWhole = !MAY_BE_OPEN.test(open.replace(PLAIN_PAIR, ""));
  const closed = isWhole ? open : restored(libraries().remend(hideLiterals(open), HEALING));
  return { ...segment, text: segment.text.slice(0, start) + closed };
}

/** Brings the drawing of a text's earlier state up to date, or starts one. Only its last two segments can have changed. */
function drawingOf(source: string, { width, glyphs, dress }: MarkdownLayout): Drawing {
  const setting = `${width} ${glyphs.set} ${changeCount()}`;
  const place = kept.findIndex(
    (one) => one.setting === setting && one.dress === dress && source.startsWith(one.source),
  );
  const [earlier] = place < 0 ? [] : kept.splice(place, 1);
  const settled = earlier?.segments.slice(0, -2) ?? [];
  const from = settled.length > 0 ? earlier?.segments.at(-2) : undefined;
  const links = { ...linksIn(source.slice(from?.start)), ...earlier?.links };
  const hasNewLinks = Object.keys(links).length > Object.keys(earlier?.links ?? {}).length;
  const bare = ({ start, text, fence, head, isContinued }: Segment): Segment => ({
    start,
    text,
    fence,
    head,
    isContinued,
  });
  const fresh = segmentsOf(source, from && bare(from)).map((segment, index) => {
    const before = earlier?.segments[settled.length + index];
    return before?.start === segment.start && before.text === segment.text ? before : segment;
  });
  const segments = [...settled, ...fresh];
  const drawing = {
    source,
    setting,
    links,
    dress,
    segments: hasNewLinks ? segments.map(bare) : segments,
  };
  if (source.length >= WORTH_KEEPING) kept.push(drawing);
  if (kept.length > KEPT_TEXTS) kept.shift();
  return drawing;
}

/** Draws the segments of one table in the same columns. */
function drawTable(
  parts: readonly Drawn[],
  links: Links,
  { width, glyphs, dress }: MarkdownLayout,
): void {
  for (const part of parts) {
    if (part.measure) continue;
    part.table = tableOf(part, links);
    part.measure = measureTable(part.table?.header, part.table?.rows ?? []);
  }
  const columns = fitTable(
    parts.map(({ measure }) => measure ?? []),
    width,
  );
  const key = JSON.stringify(columns);
  for (const part of parts) {
    if (part.columns === key || !part.table) continue;
    const rows = rowsInColumns(
      part.isContinued ? undefined : part.table.header,
      part.table.rows,
      columns,
      width,
      glyphs,
    );
    part.rows = dress ? rows.map(dress) : rows;
    part.columns = key;
  }
}

/** Markdown as styled rows. HTML in it stays text. */
export function markdownRows(source: string, layout: MarkdownLayout): Row[] {
  const { width, glyphs, dress = (row) => row } = layout;
  if (source.length > LONGEST_MARKDOWN) return proseRows(source, width).map(dress);
  const { segments: all, links } = drawingOf(source, layout);
  const last = all.at(-1);
  const isOpen = layout.isStreaming && last !== undefined && !/\n\s*\n$/.test(source.slice(-8));
  const segments: readonly Drawn[] = isOpen
    ? all.with(-1, { ...healed(last), rows: undefined, measure: undefined, columns: undefined })
    : all;
  const rows: Row[] = [];
  for (const [index, segment] of segments.entries()) {
    if (segment.head && !segment.isContinued) {
      let end = index + 1;
      while (segments[end]?.head && segments[end]?.isContinued) end += 1;
      drawTable(segments.slice(index, end), links, layout);
    }
    segment.rows ??= (
      segment.fence
        ? fencedRows(codeOf(segment), segment.fence.language, width)
        : tokenRows(parseSegment(segment, links), width, glyphs)
    ).map(dress);
    segment.gap ??= dress([]);
    if (rows.length > 0 && segment.rows.length > 0 && !segment.isContinued) rows.push(segment.gap);
    for (const row of segment.rows) rows.push(row);
  }
  return rows;
}
