import { countLines, parseDiff } from "#model";
import type { DiffFile } from "#model/internal";
import type { Block, Row } from "#render";
import { visibleText } from "#render";
import {
  blockRows,
  diffTextOf,
  diffTitle,
  highlightDiff,
  imageFacts,
  languageOf,
  printedRows,
} from "#render/internal";
import { asList, asNumber, asText, cleanText, oneLine } from "#text";
import { DOCUMENT_GLYPHS } from "../look";
import { escapeMarkup, escapeText } from "../markup";
import { markdownHtml } from "./markdown";
import type { HtmlWriter } from "./writer";
import { tableHtml } from "./writer";

const DEEPEST = 6;
const DIFF_LOOKS = {
  add: ["ins", "+", "diffAddedBackground"],
  remove: ["del", "-", "diffRemovedBackground"],
  context: ["span", " ", undefined],
  gap: ["span", "⋮", undefined],
} as const;

const lined = (tag: string, label: string, html: string): string =>
  `<${tag} data-n="${label}">${html}\n</${tag}>`;

export function diffHtml(file: DiffFile, writer: HtmlWriter, path = file.path): string {
  const isRich = writer.affords(file.lines.reduce((sum, { text }) => sum + text.length, 0));
  const lines = highlightDiff(file.lines, languageOf(path), !isRich, (text) =>
    cleanText(text).replaceAll("\n", " "),
  ).map(({ kind, code, before, after }) => {
    const [tag, sign, ground] = DIFF_LOOKS[kind];
    return lined(tag, `${after ?? before ?? ""} ${sign}`, writer.row(code, ground));
  });
  return lines.length > 0 ? writer.text(lines.join(""), lines.length, { isLined: true }) : "";
}

function outputHtml(text: string, writer: HtmlWriter, showsEnd: boolean): string {
  const shown = visibleText(text).replace(/^\n+/, "").trimEnd();
  const html = text.includes("\x1b[")
    ? printedRows(text)
        .map((row) => writer.row(row))
        .join("\n")
    : escapeText(shown);
  return shown === "" ? "" : writer.text(html, countLines(shown), { copy: "output", showsEnd });
}

function valueHtml(value: unknown, depth = 0): string {
  const entries =
    typeof value === "object" && value !== null && depth < DEEPEST
      ? Object.entries(value).filter(([, item]) => item !== undefined)
      : [];
  if (entries.length === 0)
    return `<span class="plain">${escapeText(cleanText(value === null ? "null" : asText(value)))}</span>`;
  if (Array.isArray(value))
    return `<ul>${value.map((item) => `<li>${valueHtml(item, depth + 1)}</li>`).join("")}</ul>`;
  return `<dl>${entries.map(([key, item]) => `<dt>${escapeText(oneLine(key))}</dt><dd>${valueHtml(item, depth + 1)}</dd>`).join("")}</dl>`;
}

function imageHtml(image: Extract<Block, { type: "image" }>, writer: HtmlWriter): string {
  const { words, measure } = imageFacts(image);
  const alt = escapeMarkup(oneLine(asText(image.alt)));
  const caption = `${alt} <span class="facts">${escapeText(words)}</span>`.trim();
  const data = asText(image.data).replace(/\s/g, "");
  if (!measure || /[^A-Za-z\d+/=]/.test(data)) return `<p>${caption}</p>`;
  writer.pictures += 1;
  const size = `width="${measure.width}" height="${measure.height}"`;
  const picture = `<img alt="${alt || "A picture"}" ${size} src="data:image/${measure.type};base64,${data}">`;
  return `<figure>${picture}<figcaption>${caption}</figcaption></figure>`;
}

/** One block, whole. `isEvidence` says that its end is what a reader wants to see. */
export function blockHtml(block: Block, writer: HtmlWriter, isEvidence: boolean): string {
  const layout = {
    width: Number.POSITIVE_INFINITY,
    glyphs: DOCUMENT_GLYPHS,
    folder: writer.folder,
    isFull: true,
  };
  const list = (items: readonly string[], name = ""): string =>
    items.length > 0
      ? `<ul${name}>${items.map((item) => `<li dir="auto">${item}</li>`).join("")}</ul>`
      : "";
  switch (block.type) {
    case "output":
      return block.repeatsSubject
        ? `<p class="plain">${escapeText(visibleText(asText(block.text)))}</p>`
        : outputHtml(asText(block.text), writer, isEvidence);
    case "code": {
      const { firstLine, lead } = block;
      const source = cleanText(asText(block.text)).trimEnd();
      if (source === "") return "";
      const lines = writer.code(source, asText(block.language));
      const html =
        firstLine === undefined
          ? lines.join("\n")
          : lines
              .map((line, index) => lined("span", String(Number(firstLine) + index), line))
              .join("");
      return writer.text(html, lines.length, {
        copy: lead ? "command" : "code",
        lead: lead && oneLine(lead).padEnd(lead.length),
        isLined: firstLine !== undefined,
      });
    }
    case "diff": {
      const files = parseDiff(diffTextOf(block));
      if (files.length === 0) return outputHtml(diffTextOf(block), writer, false);
      const titled = (file: DiffFile): string => {
        const title = diffTitle(file, files, layout);
        return title ? `<p>${writer.row(title)}</p>` : "";
      };
      return files
        .map((file) => titled(file) + diffHtml(file, writer, file.path || asText(block.path)))
        .join("");
    }
    case "markdown":
      return markdownHtml(asText(block.text), writer);
    case "checklist": {
      const items = block.items.map((item) => {
        const [[mark, , ...label] = [], ...detail] = blockRows(
          { ...block, items: [item], active: false },
          layout,
        );
        const said = `<span class="unseen">${escapeText(asText(item.status ?? "pending"))}: </span>`;
        return `<span aria-hidden="true">${writer.row(mark ? [mark] : [])}</span> ${said}${[label, ...detail].map((row) => writer.row(row)).join("<br>")}`;
      });
      return list(items, ' class="checks"');
    }
    case "links":
      return list(blockRows(block, layout).map((row) => writer.row(row)));
    case "keyValues":
      return blockRows({ ...block, full: true }, layout).length > 0 ? valueHtml(block.value) : "";
    case "table": {
      const cells = (row: unknown): string[] =>
        asList(row).map((cell) => escapeText(oneLine(asText(cell))));
      return tableHtml(block.columns && cells(block.columns), asList(block.rows).map(cells));
    }
    case "image":
      return imageHtml(block, writer);
    case "progress": {
      const done = asNumber(block.done) ?? 0;
      const total = asNumber(block.total);
      return total
        ? `<p class="facts"><progress aria-label="Done" value="${done}" max="${total}"></progress> ${done}/${total}</p>`
        : "";
    }
    default:
      return rowsHtml(blockRows(block, layout), writer);
  }
}

export const rowsHtml = (rows: readonly Row[], writer: HtmlWriter): string =>
  rows.length > 0
    ? writer.text(rows.map((row) => writer.row(row).trimEnd()).join("\n"), rows.length, {
        copy: "output",
      })
    : "";
