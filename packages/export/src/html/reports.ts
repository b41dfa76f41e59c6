// What a page says of the session as a whole: its overview, and its net changes.
import type { Call, FileChange } from "#model";
import { formatCount, formatNumber, summariseTurn } from "#model";
import { costText, listedCall, remarkOn, shortTokensText, UNSEEN_CHANGES } from "#model/internal";
import { cutEnd } from "#render";
import { changeDiffs, changeTitle, failureVerdict, turnTitle } from "#render/internal";
import type { DocumentWalk } from "../document";
import { DOCUMENT_GLYPHS } from "../look";
import { escapeText } from "../markup";
import { diffHtml } from "./blocks";
import { callId, factsHtml, markHtml, subjectText } from "./call-parts";
import type { HtmlWriter } from "./writer";

/** How many items of a list the overview starts with. */
const FIRST_ITEMS = 8;

/** The calls, failures, files, tokens and cost of all that the page holds. */
export function totalsOf({ session, turns, changes }: DocumentWalk): string[] {
  const summaries = turns.map((turn) => summariseTurn(session.state, turn));
  const calls = summaries.reduce((sum, summary) => sum + summary.calls, 0);
  const failures = summaries.reduce((sum, summary) => sum + summary.failures, 0);
  const { usage } = session.turn ?? session.state;
  return [
    formatCount(turns.length, "turn"),
    formatCount(calls, "call"),
    failures > 0 ? formatCount(failures, "failure") : "",
    changes.length > 0 ? formatCount(changes.length, "file") : "",
    shortTokensText(usage),
    usage.cost ? costText(usage) : "",
  ];
}

const listHtml = (items: readonly string[]): string =>
  `<ul>${items.map((item) => `<li>${item}</li>`).join("\n")}</ul>`;

/** A list under its title and its count. The end of a long one is folded, and says how much it holds. */
function partHtml(title: string, items: readonly string[], none: string): string {
  if (items.length === 0) return `<div><h2>${title}</h2><p class="muted">${none}</p></div>`;
  const shown = items.length > FIRST_ITEMS + 2 ? FIRST_ITEMS : items.length;
  const rest = items.slice(shown);
  const more =
    rest.length > 0
      ? `<details><summary>${formatNumber(rest.length)} more</summary>${listHtml(rest)}</details>`
      : "";
  const heading = `<h2>${title} ${factsHtml([formatNumber(items.length)])}</h2>`;
  return `<div>${heading}${listHtml(items.slice(0, shown))}${more}</div>`;
}

const fileTitle = (change: FileChange, writer: HtmlWriter): string =>
  writer.row(changeTitle(change, { width: Number.POSITIVE_INFINITY, glyphs: DOCUMENT_GLYPHS }));

/** In the order of the page, as the buttons step through them. */
function failureItems(walk: DocumentWalk, writer: HtmlWriter): string[] {
  return walk.failures
    .map((group) => ({ group, call: listedCall(group.failures.at(-1) as Call) }))
    .sort((a, b) => a.call.index - b.call.index)
    .map(({ group, call }) => {
      const description = walk.describe(call);
      const title = escapeText(`${description.label} ${subjectText(description)}`);
      const link = `<a href="#${callId(walk, call)}">${markHtml(description.outcome, writer)} ${title}</a>`;
      return link + factsHtml([cutEnd(description.summary, 80), failureVerdict(group)]);
    });
}

export function overviewHtml(walk: DocumentWalk, writer: HtmlWriter): string {
  const turns = walk.turns.map((turn) => {
    const title = `${turn.number}. <bdi>${escapeText(turnTitle(turn))}</bdi>`;
    return `<a href="#turn-${turn.number}">${title}</a>${factsHtml(walk.factsOf(turn))}`;
  });
  const files = walk.changes.map(
    (change, index) => `<a href="#file-${index + 1}">${fileTitle(change, writer)}</a>`,
  );
  const parts = [
    partHtml("Turns", turns, "None."),
    partHtml("Failures", failureItems(walk, writer), "None."),
    partHtml("Changes", files, "No call changed a file."),
  ];
  return `<nav class="overview" aria-label="Overview">${parts.join("")}</nav>`;
}

/** A file's net change or, where that is not known, each of its edits under the name of its call. */
function changeHtml(change: FileChange, walk: DocumentWalk, writer: HtmlWriter): string {
  const link = (call: Call): string =>
    `<a href="#${callId(walk, call)}">call ${walk.session.numbers.get(call)}</a>`;
  const diffs = changeDiffs(change).map((file, index, all) => {
    const html = diffHtml(file, writer);
    const call = change.diff === undefined ? change.edits[index]?.call : undefined;
    if (!call || html === "") return html;
    const tool = escapeText(walk.describe(call).label);
    const caption = `Edit ${index + 1} of ${all.length}: ${link(call)} (${tool})`;
    return `<figure><figcaption class="muted">${caption}</figcaption>${html}</figure>`;
  });
  const isCaptioned = (call: Call): boolean =>
    change.edits.some((edit) => edit.call === call && edit.lines.length > 0);
  const needsLinks = change.diff !== undefined || !change.calls.every(isCaptioned);
  const calls = needsLinks ? `Changed by ${change.calls.map(link).join(", ")}. ` : "";
  return `<p class="muted">${calls}${escapeText(remarkOn(change))}</p>${diffs.join("")}`;
}

export function changesHtml(walk: DocumentWalk, writer: HtmlWriter): string {
  if (walk.changes.length === 0) return "";
  const files = walk.changes.map((change, index) => {
    const head = `<summary class="head"><span class="about">${fileTitle(change, writer)}</span></summary>`;
    return `<details id="file-${index + 1}">${head}<div class="body">${changeHtml(change, walk, writer)}</div></details>\n`;
  });
  return `<section id="changes"><h2>Net changes</h2><p class="muted">${UNSEEN_CHANGES}</p>\n${files.join("")}</section>`;
}
