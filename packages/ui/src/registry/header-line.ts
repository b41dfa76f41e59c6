import { formatDuration } from "../../../model/src/format";
import { isAtWork, type Outcome } from "../../../model/src/outcome";
import { cutLine, type Line, lineWidth, type Span } from "../text/line";
import { cutEnd, cutMiddle, padEnd, textWidth } from "../text/width";
import { type Glyphs, punctuate } from "../theme/glyphs";
import type { ThemeRole } from "../theme/roles";
import type { Description } from "./describe";

const LABEL_WIDTH = 6;
/** The widest duration, `59m 59s`, and a space. */
const TIME_WIDTH = 8;
/** Below this width the time gives way to the subject. */
export const NARROWEST_TIMED = 24;

const MARKS: Readonly<Partial<Record<Outcome, readonly [keyof Glyphs, ThemeRole]>>> = {
  waiting: ["waiting", "warning"],
  completed: ["completed", "success"],
  warning: ["warning", "warning"],
  ended: ["ended", "textMuted"],
  failed: ["failed", "error"],
  denied: ["denied", "warning"],
  cancelled: ["cancelled", "warning"],
  unfinished: ["unfinished", "warning"],
};

export type HeaderLayout = {
  line: Line;
  /** As far as it fits. */
  summary: string;
  /** The label as it is shown, and the columns where it starts and where the text ends. */
  label: string;
  labelColumn: number;
  endColumn: number;
};

function summarySpans(summary: string, outcome: Outcome, opacity: number): Span[] {
  const color = outcome === "completed" ? "textMuted" : (MARKS[outcome]?.[1] ?? "textMuted");
  const changes = outcome === "completed" ? /^(\+[\d,]+) ([−-][\d,]+)(.*)/.exec(summary) : null;
  if (!changes) return [{ text: summary, color, opacity }];
  return [
    { text: `${changes[1]} `, color: "diffAdded", opacity },
    { text: changes[2] ?? "", color: "diffRemoved", opacity },
    { text: changes[3] ?? "", color, opacity },
  ];
}

/** A header up to its time. `icon` stands where an open call has no mark yet, and `opacity` dims a completed one. */
export function layOutHeader(
  call: Description,
  width: number,
  glyphs: Glyphs,
  icon: string,
  opacity: number,
): HeaderLayout {
  const { ellipsis } = glyphs;
  const color = call.look.color ?? "info";
  const [mark, markColor] = MARKS[call.outcome] ?? [];
  const isTimed = width >= NARROWEST_TIMED && (isAtWork(call.outcome) || call.duration !== undefined);
  const usable = width - (isTimed ? TIME_WIDTH : 0);
  const label = cutEnd(call.label, Math.max(LABEL_WIDTH, Math.floor(usable / (call.subject ? 2.5 : 1.5))), ellipsis);
  const lead: Span[] = [
    { text: `${mark ? glyphs[mark] : icon} `, color: markColor ?? color, bold: call.outcome === "waiting" },
    { text: `${padEnd(label, LABEL_WIDTH)} `, color, opacity: Math.min(1, opacity + 0.2) },
  ];

  const room = usable - lineWidth(lead);
  const separator = call.subject ? ` ${glyphs.bullet} ` : "";
  const forSummary = Math.max(Math.min(Math.floor(room * 0.6), 28), room - textWidth(call.subject)) - separator.length;
  const summary = forSummary > ellipsis.length ? cutEnd(punctuate(call.summary, glyphs), forSummary, ellipsis) : "";
  const forSubject = room - (summary ? textWidth(summary) + separator.length : 0);
  const subject = (call.cut === "middle" ? cutMiddle : cutEnd)(punctuate(call.subject, glyphs), forSubject, ellipsis);
  const rest: Span[] = summary
    ? [{ text: separator, color: "border" }, ...summarySpans(summary, call.outcome, opacity + 0.2)]
    : [];

  const line = cutLine([...lead, { text: subject, opacity }, ...rest], usable, "");
  return { line, summary, label, labelColumn: textWidth(lead[0]?.text ?? ""), endColumn: lineWidth(line) };
}

/** What stands at the right edge where no timer runs. */
export function restingTime(call: Description): Line {
  if (call.duration !== undefined) return [{ text: formatDuration(call.duration), color: "textMuted" }];
  if (!isAtWork(call.outcome)) return [];
  return [{ text: call.outcome === "pending" ? "pending" : "running", color: "textMuted" }];
}
