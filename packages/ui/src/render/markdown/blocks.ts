import type { MarkedToken, Token, Tokens } from "marked";
import { tableRows } from "../blocks/table";
import { highlight, languageOf } from "../text/highlight";
import type { Row, Span } from "../text/row";
import { linesOfSpans, muted, spaces, styled } from "../text/row";
import { textLines } from "../text/terminal-text";
import { hang, hangInMargin, wrapRow, wrapWords } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";
import { cellsOf, htmlText, inlineSpans, itemNumbers } from "./parse";

function paragraph(spans: readonly Span[], width: number): Row[] {
  return linesOfSpans(spans).flatMap((line) => wrapWords(line, width));
}

function list(token: Tokens.List, width: number, glyphs: Glyphs): Row[] {
  const numbers = itemNumbers(token);
  const digits = String(Math.max(...numbers)).length;
  return token.items.flatMap((item, index) => {
    const number = token.ordered ? [`${String(numbers[index]).padStart(digits)}.`] : [];
    const box = item.task ? [item.checked ? glyphs.completed : glyphs.open] : [];
    const marker = `${[...number, ...box].join(" ") || glyphs.bullet} `;
    const rows = tokenRows(item.tokens, width - marker.length, glyphs, false);
    return hang(rows.length > 0 ? rows : [[]], [muted(marker)], [spaces(marker.length)]);
  });
}

export const fencedRows = (
  lines: readonly string[],
  language: string | undefined,
  width: number,
): Row[] =>
  hangInMargin(
    highlight(lines, languageOf(language)).flatMap((line) => wrapRow(line, width - 2)),
    [spaces(2)],
    [spaces(2)],
  );

function block(token: MarkedToken, width: number, glyphs: Glyphs): Row[] {
  switch (token.type) {
    case "space":
    case "checkbox":
      return [];
    case "heading":
      return paragraph(
        inlineSpans(token.tokens, { bold: true, color: token.depth <= 2 ? "accent" : "text" }),
        width,
      );
    case "paragraph":
    case "text":
      return paragraph(inlineSpans(token.tokens ?? [token]), width);
    case "code":
      return fencedRows(textLines(token.text), token.lang?.split(/\s/)[0], width);
    case "blockquote": {
      const guide: Row = [{ text: `${glyphs.guide} `, color: "border" }];
      return hangInMargin(
        tokenRows(token.tokens, width - 2, glyphs).map((row) =>
          styled(row, { color: "textMuted" }),
        ),
        guide,
        guide,
      );
    }
    case "list":
      return list(token, width, glyphs);
    case "table": {
      const { header, rows } = cellsOf(token);
      return tableRows(header, rows, width, glyphs);
    }
    case "hr":
      return [[{ text: glyphs.rule.repeat(Math.max(1, Math.min(width, 40))), color: "border" }]];
    default:
      return paragraph([{ text: htmlText(token.raw).trimEnd() }], width);
  }
}

/** Parsed blocks as rows. */
export function tokenRows(
  tokens: readonly Token[],
  width: number,
  glyphs: Glyphs,
  isSpaced = true,
): Row[] {
  return (tokens as MarkedToken[])
    .map((token) => block(token, width, glyphs))
    .filter((rows) => rows.length > 0)
    .flatMap((rows, index) => (isSpaced && index > 0 ? [[], ...rows] : rows));
}
