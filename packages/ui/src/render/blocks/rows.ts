import { compareTexts, parseDiff } from "#model";
import { asFields, asText, isFields } from "#text";
import { markdownRows } from "../markdown/rows";
import type { Row } from "../text/row";
import { styled } from "../text/row";
import { printedRows } from "../text/terminal-text";
import { textWidth } from "../text/width";
import { wrapWords } from "../text/wrap";
import { checklistRows } from "./checklist";
import { codeRows, streamingRows } from "./code";
import { diffRows } from "./diff";
import { excerpt, firstRows } from "./excerpt";
import { imageRows } from "./image";
import { valueRows } from "./key-values";
import { linkRow } from "./links";
import { matchRows } from "./matches";
import { progressRow } from "./progress";
import { recordRows } from "./records";
import { treeRows } from "./tree";
import type { Block, BlockLayout, DiffBlock, OutputBlock } from "./types";

const PREVIEW_ROWS = 10;
const PREVIEW_DIFF_LINES = 16;
export const SIDE_BY_SIDE_FROM = 140;

/** Whether a header at 80 columns shows all of this subject. */
const fitsHeader = (subject: string): boolean =>
  subject.length <= 80 && textWidth(subject) <= 40 && !subject.includes("\n");

export const diffTextOf = (block: DiffBlock): string =>
  asText(block.diff) || compareTexts(asText(block.before), asText(block.after), true);

function outputRows(
  { text, head = 3, tail = 5, color }: OutputBlock,
  { width, glyphs, isFull }: BlockLayout,
): Row[] {
  const rows = isFull
    ? printedRows(asText(text)).flatMap((row) => wrapWords(row, width))
    : excerpt(asText(text), head, tail, width, glyphs);
  return color === undefined ? rows : rows.map((row) => styled(row, { color }));
}

function changeRows(block: DiffBlock, layout: BlockLayout): Row[] {
  const text = diffTextOf(block);
  const files = parseDiff(text);
  if (files.length === 0) return outputRows({ text, head: PREVIEW_DIFF_LINES, tail: 0 }, layout);
  const isWide =
    block.view === "split" || (block.view !== "unified" && layout.width >= SIDE_BY_SIDE_FROM);
  const most = layout.isFull ? undefined : PREVIEW_DIFF_LINES;
  return diffRows(files, {
    ...layout,
    path: asText(block.path),
    most,
    sideBySide: isWide && !layout.isPlain,
  });
}

/** One block as rows, for a width. */
export function blockRows(block: Block, given: BlockLayout): readonly Row[] {
  const layout = block.full === undefined ? given : { ...given, isFull: block.full };
  const { width, glyphs, isFull } = layout;
  const previewed = (rows: readonly Row[]): readonly Row[] =>
    isFull ? rows : firstRows(rows, PREVIEW_ROWS, glyphs);
  switch (block.type) {
    case "output":
      return outputRows(block, layout);
    case "diff":
      return changeRows(block, layout);
    case "code":
      return block.streaming && !isFull
        ? streamingRows(block, layout)
        : previewed(codeRows(block, layout));
    case "markdown":
      return markdownRows(asText(block.text), { width, glyphs });
    case "tree":
      return treeRows(block.paths, layout);
    case "checklist":
      return checklistRows(block, layout);
    case "keyValues": {
      const { value } = block;
      const isEmpty =
        value === undefined ||
        (isFields(value) && Object.values(value).every((item) => item === undefined));
      return isEmpty ? [] : previewed(valueRows(value, width));
    }
    case "links":
      return block.links.map((link) => linkRow(link, layout));
    case "progress":
      return [progressRow(block, layout)];
    case "table":
      return recordRows(block, layout);
    case "image":
      return imageRows(block, layout);
    case "matches":
      return matchRows(block, layout);
    default:
      throw new Error(`there is no block of the type "${asText(asFields(block).type)}"`);
  }
}

/** A body's blocks, one under another. */
export function bodyRows(blocks: readonly Block[], layout: BlockLayout): Row[] {
  let rows: Row[] = [];
  for (const block of blocks) {
    const own =
      block.repeatsSubject && "text" in block && fitsHeader(asText(block.text))
        ? []
        : blockRows(block, layout);
    rows = rows.concat(block.gap && rows.length > 0 && own.length > 0 ? [[], ...own] : own);
  }
  return rows;
}
