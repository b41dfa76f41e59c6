import type { Links, MarkedToken, Token, Tokens } from "marked";
import { cleanText, safeLink } from "#text";
import type { Row, Span, Style } from "../text/row";
import { muted, rowText } from "../text/row";
import { hideLiterals, restoreTokens } from "./literal";
import type { Segment } from "./segments";

let loaded: typeof import("./libraries") | undefined;

/** Evaluated on first use, as they would hold up every first frame. */
export function libraries(): NonNullable<typeof loaded> {
  loaded ??= require("./libraries") as NonNullable<typeof loaded>;
  return loaded;
}

/** Nesting this deep, or this many marks that open nothing, take the parser time in their square or worse. */
const TOO_NESTED =
  /^(?:[ \t]*(?:>|[-*+][ \t]|\d+[.)][ \t])){13}|^[ \t]{64,}[-*+>\d]|([*_~`[<(])\1{40}(?!\1*\s*$)/m;
const MOST_OPENERS = 300;

function isCostly(text: string): boolean {
  if (TOO_NESTED.test(text)) return true;
  return (
    text.length > MOST_OPENERS * 2 &&
    (text.match(/(?<![^\s([])[*_~]+(?=\S)|[[<]/g)?.length ?? 0) > MOST_OPENERS
  );
}

/** A segment's blocks. One that would cost too much to parse stays as it was written. */
function parseMarkdown(source: string, links: Links): MarkedToken[] {
  const text = cleanText(source);
  if (isCostly(text)) return [{ type: "html", raw: text, text, pre: false, block: true }];
  const lexer = libraries().createLexer();
  Object.assign(lexer.tokens.links, links);
  const guarded = hideLiterals(text);
  const tokens = lexer.lex(guarded) as MarkedToken[];
  if (guarded !== text || text.includes("|")) restoreTokens(tokens);
  return tokens;
}

const MOST_LINKS = 200;

/** A line that gives a label its address, and at most a title. With more words it is a note. */
const DEFINITION = /^ {0,3}\[(?!\^)([^\]\n]{1,99})\]: +<?([^\s>]+)>?(?: +["'(].*)?\s*?\n/gm;

/** The targets of reference links, which may stand far from their uses. */
export function linksIn(source: string): Links {
  const links: Links = {};
  if (!source.includes("]:")) return links;
  const definitions = [...source.matchAll(DEFINITION)].slice(0, MOST_LINKS);
  for (const [, label = "", href = ""] of definitions) links[label.toLowerCase()] ??= { href };
  return links;
}

function decoded(text: string): string {
  const { characterEntities } = libraries();
  return text.replace(
    /&(?:#(\d{1,7})|#x([\da-f]{1,6})|(\w{2,32}));/gi,
    (whole, decimal?: string, hex?: string, name?: string) => {
      if (name) return (Object.hasOwn(characterEntities, name) && characterEntities[name]) || whole;
      const code = decimal ? Number(decimal) : Number.parseInt(hex ?? "", 16);
      // An entity can stand for a control.
      return code > 0 && code <= 0x10ffff ? cleanText(String.fromCodePoint(code)) : "\ufffd";
    },
  );
}

const BREAK = /<\/?br\s*\/?>\n?/gi;

/** HTML stays text, except that it may break a line. */
export const htmlText = (raw: string): string => decoded(raw.replace(BREAK, "\n"));

/** The end of a text that is within a path of Windows. A folder's name may hold spaces. */
const IN_PATH =
  /(?:\b[A-Za-z]:|(?:\b[A-Za-z]:|\\\\[\w.$-]+|%\w+%)\\(?:[^\\\s]|\\| (?=[\w(]))*|\\\\[\w.$-]+)$/;

const INLINE_STYLES: Readonly<Record<string, Style>> = {
  strong: { bold: true },
  em: { italic: true },
  del: { strikethrough: true },
};

export const CODE_COLOR = "teal";

/** A block's text as spans, which may hold line feeds. */
export function inlineSpans(tokens: readonly Token[], style: Style = {}): Span[] {
  let before = "";
  return (tokens as MarkedToken[]).flatMap((token, index): Span[] => {
    const written = before;
    before = (before + token.raw).slice(-300);
    switch (token.type) {
      case "strong":
      case "em":
      case "del":
        return inlineSpans(token.tokens, { ...style, ...INLINE_STYLES[token.type] });
      case "codespan":
        return [{ ...style, text: token.text, color: CODE_COLOR }];
      case "link":
      case "image": {
        const label = inlineSpans(token.tokens, {
          ...style,
          color: "sapphire",
          underline: true,
          link: safeLink(token.href),
        });
        // The address is always in view: a label can claim to lead anywhere.
        const isShown =
          token.href.replace(/^(?:https?:\/\/|mailto:)/, "") ===
          rowText(label).replace(/^https?:\/\//, "");
        return isShown ? label : [...label, muted(` (${cleanText(token.href)})`)];
      }
      case "br":
        return [{ text: "\n" }];
      case "checkbox":
        return [];
      case "escape": {
        const isShare =
          token.raw === "\\\\" &&
          /^[\w.$-]+\\/.test(
            tokens
              .slice(index + 1, index + 3)
              .map(({ raw }) => raw)
              .join(""),
          );
        return [{ ...style, text: isShare || IN_PATH.test(written) ? token.raw : token.text }];
      }
      case "text":
        return token.tokens
          ? inlineSpans(token.tokens, style)
          : [{ ...style, text: decoded(token.raw) }];
      default:
        return [{ ...style, text: htmlText(token.raw) }];
    }
  });
}

/** The numbers of a list's items, as they were written. Only a list that is all `1.` is counted up. */
export function itemNumbers({ items }: Tokens.List): number[] {
  const written = items.map(({ raw }) => Number.parseInt(raw, 10));
  return written.every((number) => number === 1) ? written.map((_, index) => index + 1) : written;
}

export type TableCells = { header: Row[]; rows: Row[][] };

export function cellsOf({ header, rows }: Tokens.Table): TableCells {
  const cells = (row: Tokens.TableCell[]): Row[] => row.map(({ tokens }) => inlineSpans(tokens));
  return { header: cells(header), rows: rows.map(cells) };
}

/** A table's heading and its rows, for one segment of it. Undefined where the parser finds no table there. */
export function tableOf({ head = "", text }: Segment, links: Links): TableCells | undefined {
  const [table, ...rest] = parseMarkdown(head + text, links).filter(({ type }) => type !== "space");
  return table?.type === "table" && rest.length === 0 ? cellsOf(table) : undefined;
}

/** The blocks of a segment that is neither code nor a table. What looked like a table's heading is kept, once. */
export const parseSegment = (
  { head = "", text, isContinued }: Segment,
  links: Links,
): MarkedToken[] => parseMarkdown((isContinued ? "" : head) + text, links);
