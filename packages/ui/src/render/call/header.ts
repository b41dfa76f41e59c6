import type { Outcome } from "../../../../model/src";
import { formatDuration } from "../../../../model/src";
import { isAtWork } from "../../../../model/src/internal";
import type { LabelCurve } from "../motion/curves";
import { DIMMED, LABEL_MOTIONS, MORPH_INTERVAL, SETTLE_TIME } from "../motion/curves";
import type { Live } from "../motion/live";
import { cycling, formatElapsed } from "../motion/live";
import { drawableSpinner, getSpinner, isDrawable, mappedSpinner } from "../spinners/catalogue";
import type { Row, Span } from "../text/row";
import { cutRow, muted, rowWidth, spaces } from "../text/row";
import { cutEnd, cutMiddle, padFrames, textWidth } from "../text/width";
import type { Glyphs } from "../theme/glyphs";
import { iconsFor, punctuate } from "../theme/glyphs";
import type { Look } from "../theme/look";
import type { ThemeRole } from "../theme/roles";
import type { Description } from "./describe";

const LABEL_WIDTH = 6;
/** The widest duration, `59m 59s`, and a space. */
const TIME_WIDTH = 8;
/** Below this width the time gives way to the subject. */
const NARROWEST_TIMED = 24;
const DEFAULT_ICONS = { unicode: ["◦", "•"], ascii: [".", "o"] };
const CURSOR_BLINK = 480;

export const MARKS: Readonly<Partial<Record<Outcome, readonly [keyof Glyphs, ThemeRole]>>> = {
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
  width: number;
  look: Pick<Look, "glyphs" | "motion">;
  /** When the call ended, while it is still settling. */
  endedAt?: number;
  isUntimed?: boolean;
};

/** The mark of a call that has one, or else its spinner once it runs, or else its icons. */
function markSpan(call: Description, { glyphs, motion }: HeaderLayout["look"]): Span {
  const [mark, markColor] = MARKS[call.outcome] ?? [];
  if (mark) return { text: glyphs[mark], color: markColor, bold: call.outcome === "waiting" };
  const style = { color: call.look.color ?? "info" };
  const icons = iconsFor(call.look.icons, glyphs.set);
  const chosen =
    call.look.spinner === undefined ? call.names.map(mappedSpinner).find(Boolean) : getSpinner(call.look.spinner);
  const morphs =
    call.outcome === "pending" ||
    motion !== "full" ||
    (icons.length > 0 && !(chosen && isDrawable(chosen, glyphs.set)));
  if (morphs)
    return cycling(padFrames(icons.length > 0 ? icons : iconsFor(DEFAULT_ICONS, glyphs.set)), MORPH_INTERVAL, style);
  const { frames, interval } = drawableSpinner(chosen ?? getSpinner(), glyphs.set);
  return cycling(frames, interval, style);
}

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

/** What stands at the right edge. */
function timeSpan({ duration, outcome, start }: Description): Span {
  const resting = duration !== undefined ? formatDuration(duration) : outcome === "pending" ? "pending" : "running";
  const pad = (text: string): string => text.padStart(TIME_WIDTH - 1);
  if (start === undefined) return muted(resting);
  return {
    ...muted(pad(resting)),
    live: { isTimer: true, text: ({ now, interval }) => pad(formatElapsed(now - start, interval)) },
  };
}

/** A call's one-line header, and as much of its summary as fits there. */
export function headerOf(
  call: Description,
  { width, look, endedAt, isUntimed }: HeaderLayout,
): { row: Row; summary: string } {
  const { glyphs } = look;
  const { ellipsis } = glyphs;
  const isOpen = isAtWork(call.outcome);
  const opacity = call.outcome === "completed" ? DIMMED : 1;
  const isTimed = !isUntimed && width >= NARROWEST_TIMED && (isOpen || call.duration !== undefined);
  const usable = width - (isTimed ? TIME_WIDTH : 0);
  const motion = call.outcome === "pending" ? "breathe" : (call.look.motion ?? "breathe");
  const curve: LabelCurve = LABEL_MOTIONS[motion];
  const label = cutEnd(call.label, Math.max(LABEL_WIDTH, Math.floor(usable / (call.subject ? 2.5 : 1.5))), ellipsis);
  const color = call.look.color ?? "info";
  const live: Live | undefined = isOpen
    ? { opacity: ({ time }, index, length) => curve(time, index, length) }
    : undefined;
  const mark = markSpan(call, look);
  const labelStyle = { color, opacity: Math.min(1, opacity + 0.2) };
  const padding = " ".repeat(1 + Math.max(0, LABEL_WIDTH - textWidth(label)));
  const lead: Span[] = isOpen
    ? [mark, spaces(1), { ...labelStyle, text: label, live }, { text: padding }]
    : [
        { ...mark, text: `${mark.text} ` },
        { ...labelStyle, text: label + padding },
      ];
  const room = usable - rowWidth(lead);
  const separator = call.subject ? ` ${glyphs.bullet} ` : "";
  const forSummary = Math.max(Math.min(Math.floor(room * 0.6), 28), room - textWidth(call.subject)) - separator.length;
  const summary = forSummary > ellipsis.length ? cutEnd(punctuate(call.summary, glyphs), forSummary, ellipsis) : "";
  const forSubject = room - (summary ? textWidth(summary) + separator.length : 0);
  const subject = (call.cut === "middle" ? cutMiddle : cutEnd)(punctuate(call.subject, glyphs), forSubject, ellipsis);
  const rest: Span[] = summary
    ? [{ text: separator, color: "border" }, ...summarySpans(summary, call.outcome, opacity + 0.2)]
    : [];
  const settling: Live | undefined =
    endedAt === undefined || opacity === 1
      ? undefined
      : { opacity: ({ time }) => 1 - (1 - DIMMED) * Math.min(1, (time - endedAt) / SETTLE_TIME) };
  const row = [...cutRow([...lead, { text: subject, opacity, live: settling }, ...rest], usable, "")];
  if (!isTimed) return { row, summary };
  const cursor =
    isOpen && motion === "cursor"
      ? { ...cycling([glyphs.cursor, " "], CURSOR_BLINK, { color }), text: " " }
      : spaces(1);
  const time = timeSpan(call);
  row.push(cursor, spaces(width - rowWidth(row) - 1 - time.text.length), time);
  return { row, summary };
}

/** A header that stands alone and rests, as in a list of failures. */
export const headerRow = (call: Description, width: number, glyphs: Glyphs): Row =>
  headerOf(call, { width, look: { glyphs, motion: "off" }, isUntimed: true }).row.map((span) => ({
    ...span,
    live: undefined,
  }));
