import { Lexer, type MarkedToken, type Token, type Tokens } from "marked";
import { cleanText } from "../../../../model/src/internal";
import { highlight, languageOf } from "../text/highlight";
import { muted, type Row, rowText, type Span, type Style, safeLink, spaces, styled } from "../text/row";
import { textLines } from "../text/terminal-text";
import { hang, wrapRow, wrapWords } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";
import { tableRows } from "./table";

/** The parser takes more than linear time on some texts. Longer ones are shown as they are. */
const LONGEST_MARKDOWN = 64 * 1024;

const INLINE_STYLES: Readonly<Record<string, Style>> = {
  strong: { bold: true },
  em: { italic: true },
  del: { strikethrough: true },
};

function inline(tokens: readonly Token[], style: Style): Span[] {
  return (tokens as MarkedToken[]).flatMap((token): Span[] => {
    switch (token.type) {
      case "strong":
      case "em":
      case "del":
        return inline(token.tokens, { ...style, ...INLINE_STYLES[token.type] });
      case "codespan":
        return [{ ...style, text: token.text, color: "teal" }];
      case "link":
      case "image": {
        const label = inline(token.tokens, {
          ...style,
          color: "sapphire",
          underline: true,
          link: safeLink(token.href),
        });
        // The address is always in view: a label can claim to lead anywhere.
        return token.href.replace(/^(?:https?:\/\/|mailto:)/, "") === rowText(label).replace(/^https?:\/\//, "")
          ? label
          : [...label, muted(` (${token.href})`)];
      }
      case "br":
        return [{ text: "\n" }];
      case "checkbox":
        return [];
      case "text":
        return token.tokens ? inline(token.tokens, style) : [{ ...style, text: token.text }];
      default:
        return [{ ...style, text: token.type === "escape" ? token.text : token.raw }];
    }
  });
}

/** The parser decodes entities, which can stand for controls. */
const tidy = (text: string): string => cleanText(text).replaceAll("\t", "  ");

function paragraph(spans: readonly Span[], width: number): Row[] {
  const lines: Span[][] = [[]];
  for (const span of spans) {
    for (const [index, text] of tidy(span.text).split("\n").entries()) {
      if (index > 0) lines.push([]);
      lines.at(-1)?.push({ ...span, text });
    }
  }
  return lines.flatMap((line) => wrapWords(line, width));
}

function list(token: Tokens.List, width: number, glyphs: Glyphs): Row[] {
  const start = Number(token.start || 1);
  const digits = String(start + token.items.length - 1).length;
  return token.items.flatMap((item, index) => {
    const bullet = token.ordered ? `${String(start + index).padStart(digits)}.` : glyphs.bullet;
    const marker = `${item.task ? (item.checked ? glyphs.completed : glyphs.open) : bullet} `;
    const rows = blocks(item.tokens, width - marker.length, glyphs, false);
    return hang(rows.length > 0 ? rows : [[]], [muted(marker)], [spaces(marker.length)]);
  });
}

function block(token: MarkedToken, width: number, glyphs: Glyphs): Row[] {
  switch (token.type) {
    case "space":
    case "checkbox":
      return [];
    case "heading":
      return paragraph(inline(token.tokens, { bold: true, color: token.depth <= 2 ? "accent" : "text" }), width);
    case "paragraph":
    case "text":
      return paragraph(inline(token.tokens ?? [token], {}), width);
    case "code": {
      const code = highlight(textLines(token.text), languageOf(token.lang?.split(/\s/)[0]));
      return code.flatMap((line) => wrapRow(line, width - 2)).map((row) => [spaces(2), ...row]);
    }
    case "blockquote":
      return blocks(token.tokens, width - 2, glyphs).map((row) => [
        { text: `${glyphs.guide} `, color: "border" },
        ...styled(row, { color: "textMuted" }),
      ]);
    case "list":
      return list(token, width, glyphs);
    case "table": {
      const cell = ({ tokens }: Tokens.TableCell): Row =>
        paragraph(inline(tokens, {}), Number.POSITIVE_INFINITY).flat();
      const rows = token.rows.map((row) => row.map(cell));
      return tableRows(token.header.map(cell), rows, width, glyphs);
    }
    case "hr":
      return [[{ text: glyphs.rule.repeat(Math.max(1, Math.min(width, 40))), color: "border" }]];
    default:
      return paragraph([{ text: token.raw.trimEnd() }], width);
  }
}

function blocks(tokens: readonly Token[], width: number, glyphs: Glyphs, spaced = true): Row[] {
  return (tokens as MarkedToken[])
    .map((token) => block(token, width, glyphs))
    .filter((rows) => rows.length > 0)
    .flatMap((rows, index) => (spaced && index > 0 ? [[], ...rows] : rows));
}

export const proseRows = (text: string, width: number): Row[] =>
  textLines(text.trim()).flatMap((line) => wrapWords([{ text: line }], width));

/** Markdown as styled rows. HTML in it stays text. */
export function markdownRows(source: string, width: number, glyphs: Glyphs): Row[] {
  if (source.length > LONGEST_MARKDOWN) return proseRows(source, width);
  try {
    return blocks(Lexer.lex(cleanText(source)), width, glyphs);
  } catch {
    // Thousands of nested quotes or lists overflow the parser's stack.
    return proseRows(source, width);
  }
}
