import type { Outcome } from "#model";
import { formatDuration } from "#model";
import { CURSOR_BLINK, DIMMED, MORPH_INTERVAL } from "../motion/curves";
import type { Live, Moment } from "../motion/live";
import { cycling, FRAME_INTERVAL, formatElapsed } from "../motion/live";
import type { Signature } from "../motion/signatures";
import { ORNAMENT_WIDTH, signatureOf } from "../motion/signatures";
import { drawableSpinner, getSpinner, isDrawable, mappedSpinner } from "../spinners/catalogue";
import type { Row, Span } from "../text/row";
import { cutRow, muted, rowWidth, spaces } from "../text/row";
import { cutEnd, cutMiddle, padFrames, textWidth } from "../text/width";
import type { Glyphs } from "../theme/glyphs";
import { iconsFor, punctuate } from "../theme/glyphs";
import type { Look } from "../theme/look";
import { isAtWork } from "./at-work";
import type { Description } from "./describe";
import { landHeader, zonesOf } from "./landing";
import { labelColor, MARKS } from "./marks";

const LABEL_WIDTH = 6;
/** The widest duration, `59m 59s`, and a space. */
const TIME_WIDTH = 8;
/** Below this width the time gives way to the subject. */
const NARROWEST_TIMED = 24;
const DEFAULT_ICONS = { unicode: ["◦", "•"], ascii: [".", "o"] };
/** An ornament leaves a subject and its summary this many cells, if they need them. */
const ROOM_TO_READ = 32;
const ASKING_PERIOD = 1600;

export type HeaderLayout = {
  width: number;
  look: Pick<Look, "glyphs" | "motion">;
  /** When the call ended, while it is still landing. */
  endedAt?: number;
  hasWaitedLong?: boolean;
  isUntimed?: boolean;
};

/** The mark of a call that has one, or else its spinner once it runs, or else its icons. */
function markSpan(call: Description, { glyphs, motion }: HeaderLayout["look"]): Span {
  const [mark, markColor] = MARKS[call.outcome] ?? [];
  if (mark) return { text: glyphs[mark], color: markColor, bold: call.outcome === "waiting" };
  const style = { color: call.look.color ?? "info" };
  const icons = iconsFor(call.look.icons, glyphs.set);
  const chosen =
    call.look.spinner === undefined
      ? call.names.map(mappedSpinner).find(Boolean)
      : getSpinner(call.look.spinner);
  const morphs =
    call.outcome === "pending" ||
    motion !== "full" ||
    (icons.length > 0 && !(chosen && isDrawable(chosen, glyphs.set)));
  if (morphs)
    return cycling(
      padFrames(icons.length > 0 ? icons : iconsFor(DEFAULT_ICONS, glyphs.set)),
      MORPH_INTERVAL,
      style,
      "working",
    );
  const { frames, interval } = drawableSpinner(chosen ?? getSpinner(), glyphs.set);
  return cycling(frames, interval, style, "working");
}

export function summarySpans(summary: string, outcome: Outcome, opacity: number): Span[] {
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
  const word = outcome === "pending" ? "pending" : "running";
  const resting = duration === undefined ? word : formatDuration(duration);
  const pad = (text: string): string => text.padStart(TIME_WIDTH - 1);
  if (start === undefined) return muted(duration === undefined ? pad(resting) : resting);
  return {
    ...muted(pad(resting)),
    live: { isTimer: true, text: ({ now, interval }) => pad(formatElapsed(now - start, interval)) },
  };
}

/** The mark and the label, with the gap after them. */
function leadOf(
  call: Description,
  { label: curve }: Signature,
  usable: number,
  look: HeaderLayout["look"],
): Span[] {
  const label = cutEnd(
    call.label,
    Math.max(LABEL_WIDTH, Math.floor(usable / (call.subject ? 2.5 : 1.5))),
    look.glyphs.ellipsis,
  );
  const mark = markSpan(call, look);
  const style = {
    color: labelColor(call.look.color, call.outcome),
    opacity: call.outcome === "completed" ? DIMMED + 0.2 : 1,
  };
  const padding = " ".repeat(1 + Math.max(0, LABEL_WIDTH - textWidth(label)));
  if (!isAtWork(call.outcome))
    return [
      { ...mark, text: `${mark.text} ` },
      { ...style, text: label + padding },
    ];
  const live: Live = { opacity: ({ time }, index, length) => curve(time, index, length) };
  return [mark, spaces(1), { ...style, text: label, live }, { text: padding }];
}

/** The mark and the label of a call that waits for the user ask for the eye. */
function asking(row: Row, hasWaitedLong = false): Row {
  const pulse = ({ time }: Moment): number =>
    (1 - Math.cos((2 * Math.PI * time) / ASKING_PERIOD)) / 2;
  const live: Live = {
    stands: "waiting",
    interval: hasWaitedLong ? 0 : 2 * FRAME_INTERVAL,
    glow: { color: "warning", amount: hasWaitedLong ? () => 1 : pulse, dye: 0, tint: 0.3 },
  };
  return row.map((span, index) => (index < 2 ? { ...span, live } : span));
}

/** A call's one-line header, and as much of its summary as fits there. */
export function headerOf(call: Description, layout: HeaderLayout): { row: Row; summary: string } {
  const { width, look, endedAt, isUntimed } = layout;
  const { glyphs } = look;
  const { ellipsis } = glyphs;
  const {
    outcome,
    look: { color = "info", motion },
  } = call;
  const isOpen = isAtWork(outcome);
  const isRunning = isOpen && outcome !== "pending";
  const opacity = outcome === "completed" ? DIMMED : 1;
  const isTimed = !isUntimed && width >= NARROWEST_TIMED && (isOpen || call.duration !== undefined);
  const signature = signatureOf(outcome === "pending" ? "breathe" : motion);
  const timeless = width - (isTimed ? TIME_WIDTH : 0);
  const lead = leadOf(call, signature, timeless, look);

  const wanted = Math.min(
    ROOM_TO_READ,
    textWidth(call.subject) + (call.summary ? textWidth(call.summary) + 3 : 0),
  );
  const hasRoom = isRunning && isTimed && timeless - rowWidth(lead) - ORNAMENT_WIDTH - 2 >= wanted;
  const ornament = (hasRoom && signature.ornament?.({ ...call, color }, look)) || [];
  const usable =
    timeless -
    (ornament.some((span) => span.text.trim() !== "" || look.motion !== "off")
      ? ORNAMENT_WIDTH + 2
      : 0);
  const room = usable - rowWidth(lead);
  const separator = call.subject ? ` ${glyphs.bullet} ` : "";
  const forSummary =
    Math.max(Math.min(Math.floor(room * 0.6), 28), room - textWidth(call.subject)) -
    separator.length;
  const summary =
    forSummary > ellipsis.length
      ? cutEnd(punctuate(call.summary, glyphs), forSummary, ellipsis)
      : "";
  const forSubject = room - (summary ? textWidth(summary) + separator.length : 0);
  // This goes by the width alone, so that the subject does not change as the call moves on.
  const isDescribed =
    call.purpose !== undefined &&
    outcome !== "waiting" &&
    textWidth(call.subject) > Math.max(60, 1.25 * width);
  const subject = (call.cut === "middle" ? cutMiddle : cutEnd)(
    punctuate((isDescribed && call.purpose) || call.subject, glyphs),
    forSubject,
    ellipsis,
  );

  const live = isRunning ? signature.subject?.(color) : undefined;
  const rest: Span[] = summary
    ? [{ text: separator, color: "border" }, ...summarySpans(summary, outcome, opacity + 0.2)]
    : [];
  // A highlight needs something dimmer to pass over.
  const subjectSpan = {
    text: subject,
    opacity: isRunning && live?.glow && look.motion === "full" ? DIMMED + 0.15 : opacity,
    italic: isDescribed || undefined,
    live,
  };
  const row = [...cutRow([...lead, subjectSpan, ...rest], usable, "")];
  if (isTimed) {
    const cursor =
      isRunning && motion === "cursor"
        ? { ...cycling([glyphs.cursor, " "], CURSOR_BLINK, { color }), text: " " }
        : spaces(1);
    const end = [...(usable < timeless ? [...ornament, spaces(1)] : []), timeSpan(call)];
    row.push(cursor, spaces(width - rowWidth(row) - 1 - rowWidth(end)), ...end);
  }
  if (outcome === "waiting") return { row: asking(row, layout.hasWaitedLong), summary };
  if (isOpen || endedAt === undefined || look.motion !== "full") return { row, summary };

  const labelStart = rowWidth(lead.slice(0, 1));
  const subjectEnd = rowWidth([...lead, subjectSpan]);
  const zones = zonesOf(
    { start: labelStart, end: labelStart + textWidth(lead[1]?.text.trimEnd() ?? "") },
    { start: rowWidth(lead), end: subjectEnd },
    { start: subjectEnd + separator.length, end: subjectEnd + rowWidth(rest) },
    width,
  );
  return { row: landHeader(row, call, zones, endedAt, glyphs), summary };
}

/** A header that stands alone and rests, as in a list of failures. */
export const headerRow = (call: Description, width: number, glyphs: Glyphs): Row =>
  headerOf(call, { width, look: { glyphs, motion: "off" }, isUntimed: true }).row.map((span) => ({
    ...span,
    live: undefined,
  }));
