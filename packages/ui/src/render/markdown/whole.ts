import type { MarkedToken } from "marked";
import { cleanText } from "#text";
import { cellsOf, linksIn, parseSegment, type TableCells, tableOf } from "./parse";
import { segmentsOf } from "./segments";

/** A part of a Markdown text, for output that has real blocks of its own. */
export type WholeBlock =
  { type: "fence"; language: string; code: string } | ({ type: "rows" } & TableCells) | MarkedToken;

/** A text's blocks, with each fence and each table in one piece. */
export function wholeBlocks(source: string): WholeBlock[] {
  const links = linksIn(source);
  const blocks: WholeBlock[] = [];
  for (const segment of segmentsOf(source)) {
    const last = segment.isContinued ? blocks.at(-1) : undefined;
    const table = segment.head ? tableOf(segment, links) : undefined;
    if (segment.fence) {
      const { indent, language } = segment.fence;
      const code = cleanText(segment.text)
        .replace(/\n$/, "")
        .replace(new RegExp(`^ {0,${indent}}`, "gm"), "");
      if (last?.type === "fence") last.code += `\n${code}`;
      else blocks.push({ type: "fence", language, code });
    } else if (table && last?.type === "rows") last.rows.push(...table.rows);
    else if (table) blocks.push({ type: "rows", ...table });
    else blocks.push(...parseSegment(segment, links));
  }
  return blocks;
}

/** The blocks within a quote or a list item have these as the parser's own tokens. */
export function asWholeBlock(block: WholeBlock): WholeBlock {
  if (block.type === "code")
    return { type: "fence", language: block.lang?.split(/\s/)[0] ?? "", code: block.text };
  return block.type === "table" ? { type: "rows", ...cellsOf(block) } : block;
}
