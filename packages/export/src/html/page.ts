import type { Message, Notice, Outcome, Turn } from "#model";
import { formatCount, formatDuration, isTrouble } from "#model";
import { cutEnd, textWidth } from "#render";
import type { Description } from "#render/internal";
import { labelColor, summarySpans } from "#render/internal";
import { cleanText } from "#text";
import type { DocumentCall } from "../document";
import { DocumentWalk, outcomeWords, sessionFacts } from "../document";
import type { ExportSetting } from "../look";
import { LIGHT_PALETTE } from "../look";
import { escapeMarkup, escapeText } from "../markup";
import type { LoadedSession } from "../source";
import { blockHtml, rowsHtml } from "./blocks";
import { callId, factsHtml, LONGEST_SUBJECT, markHtml, subjectText } from "./call-parts";
import { markdownHtml } from "./markdown";
import { changesHtml, overviewHtml, totalsOf } from "./reports";
import { PAGE_SCRIPT } from "./script";
import { PageStyles } from "./styles";
import { HtmlWriter } from "./writer";

/** A prompt of more characters scrolls within the page. */
const LONG_PROMPT = 800;

/** The tools that the filter offers as one choice. */
const GROUPS: Readonly<Record<string, readonly string[]>> = {
  bash: ["bash", "background"],
  edit: ["edit", "write", "patch"],
};
const GROUP_NAMES = new Map([
  ["bash", "commands"],
  ["edit", "edits"],
]);

/** The filter's choice that shows a call. */
function choiceFor({ names, label }: Description): string {
  const group = Object.entries(GROUPS).find(([, tools]) =>
    names.some((name) => tools.includes(name)),
  );
  return group?.[0] ?? label;
}

/** Writes the turns, and then the controls for what they held. */
class Page {
  readonly #tools = new Set<string>();
  readonly #outcomes = new Set<Outcome>();

  constructor(
    private readonly walk: DocumentWalk,
    private readonly writer: HtmlWriter,
  ) {}

  #call({ call, description, blocks, drawn, startsOpen }: DocumentCall): string {
    const { writer } = this;
    const { outcome, label, summary, duration, look } = description;
    const choice = choiceFor(description);
    this.#tools.add(choice);
    this.#outcomes.add(outcome);
    const id = callId(this.walk, call);
    const subject = subjectText(description);
    const isTroubled = isTrouble(outcome);
    const said = summary
      ? `${subject ? '<span class="muted"> • </span>' : ""}${writer.row(summarySpans(cutEnd(summary, LONGEST_SUBJECT), outcome, 1))}`
      : "";
    const head = `${markHtml(outcome, writer)}<span class="label ${writer.styles.classOf({ color: labelColor(look.color, outcome) })}">${escapeText(label)}</span> <span class="about"><bdi>${escapeText(subject)}</bdi>${said}</span>${duration === undefined ? "" : ` <span class="time">${formatDuration(duration)}</span>`}`;
    const isCut = description.command === undefined && subject !== description.subject;
    const rest = [
      ...(isCut ? [description.subject] : []),
      ...(textWidth(summary) > LONGEST_SUBJECT ? [summary] : []),
    ];
    const body =
      rest.map((text) => `<p class="plain">${escapeText(text)}</p>`).join("") +
      rowsHtml(drawn ?? [], writer) +
      blocks.map((block) => blockHtml(block, writer, isTroubled)).join("");
    const main = body
      ? `<details id="${id}"${startsOpen ? " open" : ""}><summary class="head">${head}</summary><div class="body">${body}</div></details>`
      : `<div class="head" id="${id}">${head}</div>`;
    return `<div class="call" data-tool="${escapeMarkup(label)}" data-choice="${escapeMarkup(choice)}" data-outcome="${outcome}"${isTroubled ? " data-trouble" : ""}>${main}<a class="anchor" href="#${id}" aria-label="Link to ${id.replace("-", " ")}"></a></div>\n`;
  }

  #message(entry: Message | Notice): string {
    const text = (): string => escapeText(cleanText(entry.text).trim());
    if (entry.kind === "notice") {
      const color = entry.level === "info" ? "textMuted" : entry.level;
      return `<p class="notice"><span class="${this.writer.styles.classOf({ color })}">${entry.level === "info" ? "" : `${entry.level}: `}${text()}</span></p>\n`;
    }
    if (entry.role === "user")
      return `<p class="prompt${entry.isRewound ? " rewound" : ""}" dir="auto"${entry.text.length > LONG_PROMPT ? ' tabindex="0"' : ""}><span class="unseen" dir="ltr">Prompt: </span>${text()}</p>\n`;
    const html = markdownHtml(entry.text, this.writer);
    if (entry.role === "assistant") return `<div class="reply">${html}</div>\n`;
    return `<details class="thought quiet"><summary class="head">thought</summary><div class="body">${html}</div></details>\n`;
  }

  async turn(turn: Turn): Promise<string> {
    const id = `turn-${turn.number}`;
    let html = "";
    let depth = 0;
    const goTo = (wanted: number): string => {
      const tags =
        wanted > depth
          ? '<div class="within">'.repeat(wanted - depth)
          : "</div>".repeat(depth - wanted);
      depth = wanted;
      return tags;
    };
    for (const part of await this.walk.partsOf(turn))
      html += "call" in part ? goTo(part.depth) + this.#call(part) : goTo(0) + this.#message(part);
    const title = `<a href="#${id}">Turn ${turn.number}</a> ${factsHtml([turn.prompt?.isRewound ? "rewound" : "", ...this.walk.factsOf(turn)])}`;
    return `<section class="turn" id="${id}"><h2>${title}</h2>\n${html}${goTo(0)}</section>\n`;
  }

  /** Ask once every turn has been written. */
  controls(): string {
    const select = (
      id: string,
      all: string,
      options: readonly (readonly [string, string])[],
    ): string =>
      `<select id="${id}" autocomplete="off" aria-label="Filter by ${id}"><option value="">${all}</option>${options.map(([value, text]) => `<option value="${escapeMarkup(value)}">${escapeText(text)}</option>`).join("")}</select>`;
    const buttons = {
      previous: "Previous failure",
      next: "Next failure",
      open: "Open all",
      close: "Close all",
    };
    return `<div class="tools" id="tools" role="group" aria-label="Controls" hidden>${select(
      "tool",
      "All tools",
      [...this.#tools].sort().map((tool) => [tool, GROUP_NAMES.get(tool) ?? tool]),
    )}${select(
      "outcome",
      "All outcomes",
      [...this.#outcomes].map((outcome) => [outcome, outcomeWords(outcome)]),
    )}${Object.entries(buttons)
      .map(([id, text]) => `<button id="${id}">${text}</button>`)
      .join("")}<span class="facts" id="said" role="status"></span></div>`;
  }
}

async function hashOf(text: string): Promise<string> {
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text));
  return `'sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}'`;
}

/** A session as one page. Its policy lets it load nothing, and run only its own script. */
export async function writePage(
  session: LoadedSession,
  setting: ExportSetting,
  followsReader: boolean,
): Promise<string> {
  const { palette } = setting.look;
  const styles = new PageStyles(followsReader ? LIGHT_PALETTE : palette, palette);
  const walk = new DocumentWalk(session, setting);
  const writer = new HtmlWriter(styles, session.state.cwd);
  const page = new Page(walk, writer);
  // These come first, as they have the best claim to highlighting.
  const overview = overviewHtml(walk, writer);
  const changes = changesHtml(walk, writer);
  let turns = "";
  for (const turn of walk.turns) turns += await page.turn(turn);
  if (session.isRedacted && writer.pictures > 0)
    session.omissions.push(`Not searched for secrets: ${formatCount(writer.pictures, "picture")}.`);
  const notes = walk.omissions().map((text) => `<p class="note">${escapeText(text)}</p>`);
  const css = styles.toString();
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src ${await hashOf(css)}; script-src ${await hashOf(PAGE_SCRIPT)}; base-uri 'none'; form-action 'none'">
<meta http-equiv="x-dns-prefetch-control" content="off">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeText(session.label)}</title>
<style>${css}</style>
</head>
<body>
<header><h1 dir="auto">${escapeText(session.label)}</h1><p>${factsHtml(sessionFacts(session))}</p><p>${factsHtml(totalsOf(walk))}</p>${notes.join("")}</header>
${overview}
<main>
${page.controls()}
${turns}${changes}
</main>
<script>${PAGE_SCRIPT}</script>
</body>
</html>
`;
}
