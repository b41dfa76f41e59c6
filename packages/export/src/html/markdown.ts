import type { MarkedToken } from "marked";
import type { Row } from "#render";
import type { WholeBlock } from "#render/internal";
import { asWholeBlock, htmlText, inlineSpans, itemNumbers, wholeBlocks } from "#render/internal";
import { escapeText } from "../markup";
import type { HtmlWriter } from "./writer";
import { tableHtml } from "./writer";

function replyHtml(given: WholeBlock, writer: HtmlWriter): string {
  const block = asWholeBlock(given);
  const inner = (tokens: readonly object[]): string =>
    (tokens as MarkedToken[]).map((token) => replyHtml(token, writer)).join("");
  switch (block.type) {
    case "space":
    case "checkbox":
      return "";
    case "fence": {
      const lines = writer.code(block.code, block.language);
      return writer.text(lines.join("\n"), lines.length, { copy: "code" });
    }
    case "rows": {
      const cells = (row: readonly Row[]): string[] => row.map((cell) => writer.prose(cell));
      return tableHtml(cells(block.header), block.rows.map(cells));
    }
    case "heading":
      return block.text.trim()
        ? `<h3 dir="auto">${writer.prose(inlineSpans(block.tokens))}</h3>`
        : "";
    case "paragraph":
    case "text":
      return `<p dir="auto">${writer.prose(inlineSpans(block.tokens ?? [block]))}</p>`;
    case "blockquote":
      return `<blockquote dir="auto">${inner(block.tokens)}</blockquote>`;
    case "list": {
      const numbers = itemNumbers(block);
      const items = block.items.map((item, index) => {
        const box = item.checked ? "☑ " : "☐ ";
        const html = inner(item.tokens).replace(/^<p dir="auto">/, `<p>${item.task ? box : ""}`);
        return `<li${block.ordered ? ` value="${numbers[index]}"` : ""}>${html}</li>`;
      });
      const tag = block.ordered ? "ol" : "ul";
      const start = block.ordered ? ` start="${numbers[0]}"` : "";
      return `<${tag} dir="auto"${start}>${items.join("")}</${tag}>`;
    }
    case "hr":
      return "<hr>";
    default:
      return `<p class="plain">${escapeText(htmlText(block.raw).trimEnd())}</p>`;
  }
}

/** Markdown as HTML. HTML in it stays text, and no picture is loaded. */
export const markdownHtml = (source: string, writer: HtmlWriter): string =>
  wholeBlocks(source)
    .map((block) => replyHtml(block, writer))
    .join("");
