// What the turns and the reports both say of a call.
import type { Call, Outcome } from "#model";
import { cutEnd, cutMiddle } from "#render";
import type { Description } from "#render/internal";
import { MARKS } from "#render/internal";
import type { DocumentWalk } from "../document";
import { outcomeWords } from "../document";
import { DOCUMENT_GLYPHS } from "../look";
import { escapeText } from "../markup";
import type { HtmlWriter } from "./writer";

/** Longer subjects are whole in the call's body. */
export const LONGEST_SUBJECT = 200;

export const callId = ({ session }: DocumentWalk, call: Call): string =>
  `call-${session.numbers.get(call)}`;

export const factsHtml = (parts: readonly string[]): string =>
  `<span class="facts">${escapeText(parts.filter(Boolean).join(" · "))}</span>`;

export function subjectText({ subject, purpose, cut }: Description): string {
  if (purpose && subject.length > 120) return purpose;
  return (cut === "middle" ? cutMiddle : cutEnd)(subject, LONGEST_SUBJECT);
}

/** An outcome's mark, and its word for a screen reader. */
export function markHtml(outcome: Outcome, { styles }: HtmlWriter): string {
  const [glyph, color] = MARKS[outcome] ?? (["active", "primary"] as const);
  const mark = `<span class="mark ${styles.classOf({ color })}" aria-hidden="true">${DOCUMENT_GLYPHS[glyph]}</span>`;
  return `${mark}<span class="unseen">${outcomeWords(outcome)}: </span>`;
}
