import type { Color, Row, Span } from "#render";
import { CODE_COLOR, highlight, languageOf } from "#render/internal";
import { safeLink } from "#text";
import { escapeMarkup, escapeText } from "../markup";
import type { PageStyles } from "./styles";

/** Highlighting is the slowest part of an export. Past this many characters in one page, code is plain. */
const HIGHLIGHTED = 150_000;
/** A text of more lines scrolls within the page. */
const TALL = 40;
const TALL_TABLE = 20;

const TAGS = { bold: "strong", italic: "em", strikethrough: "s" } as const;

export type TextOptions = {
  /** Its button reads `Copy` and this. */
  copy?: string;
  lead?: string;
  /** It starts scrolled to its end. */
  showsEnd?: boolean;
  isLined?: boolean;
};

/** Writes spans and preformatted texts for one page. */
export class HtmlWriter {
  /** How many pictures the page holds so far. */
  pictures = 0;
  #unhighlighted = HIGHLIGHTED;

  constructor(
    readonly styles: PageStyles,
    readonly folder: string | undefined,
  ) {}

  span(span: Span, ground?: Color, isProse = false): string {
    let html = escapeText(span.text);
    if (html === "") return html;
    const link = safeLink(span.link);
    const name =
      link || (isProse && span.color === CODE_COLOR) ? "" : this.styles.classOf(span, ground);
    if (isProse)
      html = span.color === CODE_COLOR ? `<code>${html}</code>` : html.replaceAll("\n", "<br>");
    if (name) html = `<span class="${name}">${html}</span>`;
    if (span.bold || span.italic || span.strikethrough)
      for (const [flag, tag] of Object.entries(TAGS))
        if (span[flag as keyof Span]) html = `<${tag}>${html}</${tag}>`;
    return link ? `<a href="${escapeMarkup(link)}" rel="noreferrer">${html}</a>` : html;
  }

  row(row: Row, ground?: Color): string {
    return row.map((span) => this.span(span, ground)).join("");
  }

  prose(spans: Row): string {
    return spans.map((span) => this.span(span, undefined, true)).join("");
  }

  /** Whether this much more may be highlighted. */
  affords(length: number): boolean {
    if (length > this.#unhighlighted) return false;
    this.#unhighlighted -= length;
    return true;
  }

  /** Each line of some code, as HTML. */
  code(source: string, language: string | undefined): string[] {
    const grammar = languageOf(language);
    if (!grammar || !this.affords(source.length)) return escapeText(source).split("\n");
    return highlight(source.split("\n"), grammar).map((row) => this.row(row));
  }

  text(html: string, lines: number, { copy, lead, showsEnd, isLined }: TextOptions = {}): string {
    const attributes = `${isLined ? ' class="lines"' : ""}${copy ? ` data-copy="${copy}"` : ""}${lead ? ` data-lead="${escapeMarkup(lead)}"` : ""}`;
    // The parser drops a line feed that opens the element.
    const pre = `<pre${attributes}>\n${html}</pre>`;
    return `<div class="text">${lines > TALL ? `<div class="tall${showsEnd ? " end" : ""}" tabindex="0">${pre}</div>` : pre}</div>`;
  }
}

export function tableHtml(
  header: readonly string[] | undefined,
  rows: readonly (readonly string[])[],
): string {
  const row = (cells: readonly string[], tag: string): string =>
    `<tr>${cells.map((cell) => (cell ? `<${tag} dir="auto">${cell}</${tag}>` : "<td></td>")).join("")}</tr>`;
  const head = header ? `<thead>${row(header, "th")}</thead>` : "";
  return `<div class="wide${rows.length > TALL_TABLE ? " tall" : ""}" tabindex="0"><table>${head}<tbody>${rows.map((cells) => row(cells, "td")).join("")}</tbody></table></div>`;
}
