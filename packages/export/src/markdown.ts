import type { MarkedToken, Tokens } from "marked";
import type { Call, Message, Notice } from "#model";
import { formatDuration, parseDiff } from "#model";
import type { DiffFile } from "#model/internal";
import { DIFF_SIGNS, remarkOn, UNSEEN_CHANGES } from "#model/internal";
import type { Block, Row, Span } from "#render";
import { cutEnd, toText, visibleText } from "#render";
import type { WholeBlock } from "#render/internal";
import {
  asWholeBlock,
  blockRows,
  CODE_COLOR,
  changeDiffs,
  changeTitle,
  diffTextOf,
  diffTitle,
  failureVerdict,
  htmlText,
  inlineSpans,
  itemNumbers,
  languageOf,
  MARKS,
  wholeBlocks,
} from "#render/internal";
import { asText, cleanText, oneLine, safeLink } from "#text";
import type { DocumentCall } from "./document";
import { DocumentWalk, outcomeWords, sessionFacts } from "./document";
import type { ExportSetting } from "./look";
import { DOCUMENT_GLYPHS } from "./look";
import { escapeText } from "./markup";
import type { LoadedSession } from "./source";

/** Text in which nothing is markup. An underscore within a word is none anyway. */
const escaped = (text: string): string =>
  text
    .replace(/[\\`*[\]<>|~&$]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, "\\$&")
    .replace(/^[ \t]*([-+=#])/gm, "\\$1")
    .replace(/^[ \t]*(\d+)([.)])/gm, "$1\\$2")
    .replace(/^[ \t]+/gm, (indent) => "&nbsp;".repeat(indent.length))
    .replace(/\n/g, "  \n");

/** More backticks than the text has in a row, so that nothing in it can end what they open. */
const ticksFor = (text: string, least: number): string =>
  "`".repeat(
    (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least),
  );

function codeSpan(text: string): string {
  const ticks = ticksFor(text, 1);
  const pad = /^[` ]|[` ]$/.test(text) ? " " : "";
  return text === "" ? "" : ticks + pad + text.replaceAll("\n", " ") + pad + ticks;
}

/** GitHub draws these languages as pictures, and loads what they name. */
const DRAWN = /^(?:mermaid|geojson|topojson|stl|math|suggestion)$/i;

function fenced(text: string, language = ""): string {
  const ticks = ticksFor(text, 3);
  return text.trim() === ""
    ? ""
    : `${ticks}${/^[\w+#-]+$/.test(language) && !DRAWN.test(language) ? language : ""}\n${text.replace(/^\n+/, "").trimEnd()}\n${ticks}`;
}

const MARKERS = { bold: "**", italic: "*", strikethrough: "~~" } as const;

function inline(spans: Row, isCell = false): string {
  const parts = spans.map((span) => {
    const [, before = "", core = "", after = ""] =
      span.text.trim() === ""
        ? ["", span.text]
        : [
            span.text,
            /^\s*/.exec(span.text)?.[0],
            span.text.trim(),
            span.text.slice(span.text.trimEnd().length),
          ];
    let text =
      span.color === CODE_COLOR
        ? codeSpan(span.text).replace(/\|/g, isCell ? "\\|" : "|")
        : escaped(core);
    if (core && safeLink(span.link))
      text = `[${text}](<${span.link?.replace(/[<>\\|]/g, encodeURIComponent)}>)`;
    for (const [flag, marker] of Object.entries(MARKERS))
      if (core && span[flag as keyof Span]) text = marker + text + marker;
    const gap = (space: string): string => (space.includes("\n") ? "  \n" : space && " ");
    return span.color === CODE_COLOR ? text : gap(before) + text + gap(after);
  });
  // A link after an exclamation mark would be a picture, and two spans of code must not touch.
  const text = parts.reduce((all, part) => {
    if (all.endsWith("!") && part.startsWith("[")) return `${all.slice(0, -1)}\\!${part}`;
    return all.endsWith("`") && part.startsWith("`") ? `${all} ${part}` : all + part;
  }, "");
  return isCell ? text.replaceAll("  \n", "<br>") : text;
}

const prefixed = (text: string, first: string, rest: string): string =>
  first + text.replaceAll("\n", `\n${rest}`);

const joined = (parts: readonly string[], gap = "\n\n"): string => parts.filter(Boolean).join(gap);

/** What begins each item. A reader counts up within one list, so where the numbers jump, another sign starts another. */
function markersOf(list: Tokens.List): string[] {
  if (!list.ordered) return list.items.map(() => "- ");
  let sign = ".";
  return itemNumbers(list).map((number, index, numbers) => {
    if (index > 0 && numbers[index - 1] !== number - 1) sign = sign === "." ? ")" : ".";
    return `${number}${sign} `;
  });
}

/** A reply's block, written anew from what the parser found. So no open fence or tag of its own reaches the rest. */
function replyBlock(given: WholeBlock): string {
  const block = asWholeBlock(given);
  const inner = (tokens: readonly object[], gap?: string): string =>
    joined((tokens as MarkedToken[]).map(replyBlock), gap);
  switch (block.type) {
    case "space":
    case "checkbox":
      return "";
    case "fence":
      return fenced(block.code, block.language);
    case "rows": {
      const row = (cells: readonly Row[]): string =>
        `| ${cells.map((cell) => inline(cell, true)).join(" | ")} |`;
      return [
        row(block.header),
        `|${"---|".repeat(block.header.length)}`,
        ...block.rows.map(row),
      ].join("\n");
    }
    case "heading":
      return `${"#".repeat(Math.min(6, block.depth + 2))} ${inline(inlineSpans(block.tokens), true)}`;
    case "paragraph":
    case "text":
      return inline(inlineSpans(block.tokens ?? [block]));
    case "blockquote":
      return prefixed(inner(block.tokens), "> ", "> ");
    case "list": {
      const markers = markersOf(block);
      const items = block.items.map((item, index) => {
        const marker = markers[index] ?? "";
        const box = item.checked ? "[x] " : "[ ] ";
        const text = inner(item.tokens, item.loose ? "\n\n" : "\n");
        return prefixed(text, marker + (item.task ? box : ""), " ".repeat(marker.length));
      });
      return items.join("\n");
    }
    case "hr":
      return "***";
    default:
      return escaped(htmlText(block.raw).trim());
  }
}

const diffText = ({ lines }: DiffFile): string =>
  lines
    .map(({ kind, text }) => DIFF_SIGNS[kind] + cleanText(text).replaceAll("\n", " "))
    .join("\n");

/** Whatever a tool gave stands in a fence. */
function fencedBlock(block: Block, folder: string | undefined): string {
  const layout = {
    width: Number.POSITIVE_INFINITY,
    glyphs: DOCUMENT_GLYPHS,
    folder,
    isFull: true,
    isPlain: true,
  };
  if (block.type === "output" || block.type === "markdown")
    return fenced(visibleText(asText(block.text)));
  if (block.type === "code")
    return fenced(cleanText(asText(block.text)), languageOf(asText(block.language)));
  if (block.type === "links")
    return fenced(
      block.links.map(({ title, url }) => oneLine(`${asText(title)} ${asText(url)}`)).join("\n"),
    );
  const files = block.type === "diff" ? parseDiff(diffTextOf(block)) : [];
  if (files.length === 0) return fenced(toText(blockRows({ ...block, full: true }, layout)));
  return fenced(
    joined(
      files.flatMap((file) => {
        const title = diffTitle(file, files, layout);
        return [title ? `@@ ${toText([title])}` : "", diffText(file)];
      }),
      "\n",
    ),
    "diff",
  );
}

/** HTML on one line, in which Markdown is not read. Outside `code`, GitHub would link `@name` and `#1`. */
const tagged = (text: string): string =>
  text
    ? `<code>${escapeText(text).replace(/[`*_[\]\\~$]/g, (mark) => `&#${mark.charCodeAt(0)};`)}</code>`
    : "";

const folded = (summary: string, body: string): string =>
  body
    ? `<details><summary>${summary}</summary>\n\n${body}\n\n</details>`
    : `<div>${summary}</div>`;

function callText(
  { description, blocks, drawn, depth }: DocumentCall,
  folder: string | undefined,
): string {
  const { outcome, label, subject, summary, duration } = description;
  const mark = DOCUMENT_GLYPHS[MARKS[outcome]?.[0] ?? "active"];
  const parts = [
    `${"&emsp;".repeat(depth)}${depth > 0 ? "└ " : ""}${mark} <b>${outcomeWords(outcome)}</b>`,
    tagged(cutEnd(`${label} ${subject}`.trim(), 160)),
    summary === outcome ? "" : tagged(cutEnd(summary, 160)),
    duration === undefined ? "" : formatDuration(duration),
  ];
  return folded(
    joined(parts, " · "),
    joined([fenced(toText(drawn ?? [])), ...blocks.map((block) => fencedBlock(block, folder))]),
  );
}

function messageText(entry: Message | Notice): string {
  const text = cleanText(entry.text).trim();
  if (entry.kind === "notice")
    return text.includes("\n")
      ? `*${entry.level}:*\n\n${fenced(text)}`
      : `*${entry.level}:* ${codeSpan(text)}`;
  if (entry.role === "user")
    return prefixed(
      `**Prompt${entry.isRewound ? " (rewound)" : ""}:**  \n${escaped(text)}`,
      "> ",
      "> ",
    );
  const reply = joined(wholeBlocks(entry.text).map(replyBlock));
  return entry.role === "assistant" ? reply : folded("thought", reply);
}

/** A session as Markdown, in GitHub's flavour. */
export async function writeMarkdown(
  session: LoadedSession,
  setting: ExportSetting,
): Promise<string> {
  const walk = new DocumentWalk(session, setting);
  const turns: string[] = [];
  for (const turn of walk.turns) {
    const parts = (await walk.partsOf(turn)).map((part) =>
      "call" in part ? callText(part, session.state.cwd) : messageText(part),
    );
    turns.push(
      joined([`## Turn ${turn.number}`, escaped(walk.factsOf(turn).join(" · ")), ...parts]),
    );
  }
  const failures = walk.failures.map((group) => {
    const { label, subject, outcome } = walk.describe(group.failures.at(-1) as Call);
    return `- ${joined([`${codeSpan(cutEnd(`${label} ${subject}`.trim(), 160))}: ${outcomeWords(outcome)}`, failureVerdict(group)], ", ")}`;
  });
  const changes = walk.changes.map((change) => {
    const title = toText([
      changeTitle(change, { width: Number.POSITIVE_INFINITY, glyphs: DOCUMENT_GLYPHS }),
    ]);
    const diffs = changeDiffs(change).flatMap((file, index, all) => {
      const isOneEdit = change.diff === undefined && file.lines.length > 0;
      return [
        isOneEdit ? `Edit ${index + 1} of ${all.length}:` : "",
        fenced(diffText(file), "diff"),
      ];
    });
    return folded(tagged(title), joined([escaped(oneLine(remarkOn(change))), ...diffs]));
  });
  const sections = [
    `# ${escaped(session.label)}`,
    escaped(sessionFacts(session).join(" · ")),
    ...walk.omissions().map((text) => `> ${escaped(text)}`),
    ...(failures.length > 0 ? ["## Failures", failures.join("\n")] : []),
    ...turns,
    ...(changes.length > 0 ? ["## Net changes", UNSEEN_CHANGES, ...changes] : []),
  ];
  return `${joined(sections)}\n`;
}
