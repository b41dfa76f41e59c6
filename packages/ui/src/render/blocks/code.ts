import { asText, oneLine } from "#text";
import { CURSOR_BLINK } from "../motion/curves";
import { cycling } from "../motion/live";
import { highlight, languageOf } from "../text/highlight";
import type { Row, Style } from "../text/row";
import { muted, spaces } from "../text/row";
import { textLines } from "../text/terminal-text";
import { hangInMargin, wrapRow } from "../text/wrap";
import type { BlockLayout, CodeBlock } from "./types";

/** Highlighted source code, with line numbers where the block has a first one. */
export function codeRows(
  { text, language, firstLine, lead = "" }: CodeBlock,
  { width, isPlain }: BlockLayout,
): Row[] {
  const source = asText(text).trimEnd();
  if (source === "") return [];
  const code = highlight(textLines(source), isPlain ? undefined : languageOf(asText(language)));
  const gutter =
    firstLine === undefined ? lead.length : String(firstLine + code.length - 1).length + 2;
  return code.flatMap((line, index) => {
    const lineLead =
      firstLine === undefined
        ? (index === 0 ? oneLine(lead) : "").padEnd(gutter)
        : `${firstLine + index}  `.padStart(gutter);
    return hangInMargin(wrapRow(line, width - gutter), [muted(lineLead)], [spaces(gutter)]);
  });
}

const STREAMING_ROWS = 5;
/** How many lines before those are read, for the highlighter to know what they are inside of. */
const STREAMING_LEAD = 30;

/** The last rows of code that is still arriving, and a cursor. */
export function streamingRows(block: CodeBlock, layout: BlockLayout): Row[] {
  const lines = asText(block.text).trimEnd().split("\n");
  const skipped = Math.max(0, lines.length - STREAMING_LEAD);
  const text = lines.slice(skipped).join("\n").slice(-8192);
  const firstLine = block.firstLine && block.firstLine + skipped;
  const rows = codeRows(
    { ...block, text, firstLine },
    { ...layout, width: Math.max(1, layout.width - 1) },
  ).slice(-STREAMING_ROWS);
  const cursor = cycling([layout.glyphs.cursor, " "], CURSOR_BLINK, {
    color: "peach",
    isMargin: true,
  } as Style);
  return rows.map((row, index) => (index === rows.length - 1 ? [...row, cursor] : row));
}
