import { SETTLE_TIME } from "../motion/curves";
import { easings, partOf } from "../motion/easings";
import { isAwaited, landed, TINT } from "../motion/landing";
import type { Landing, Zone, Zones } from "../motion/landings";
import { CAUTION, FAILURE, landingOf } from "../motion/landings";
import type { Glow, Moment } from "../motion/live";
import { signatureOf } from "../motion/signatures";
import type { Row, Span } from "../text/row";
import { spaces } from "../text/row";
import { textWidth } from "../text/width";
import type { Glyphs } from "../theme/glyphs";
import type { Color } from "../theme/palette";
import type { Description } from "./describe";
import { isRed, MARKS } from "./marks";

/** An ornament keeps this close to the words that it counts. */
const WIDEST_ORNAMENT = 30;

const FAILURE_TINT = 0.5;

/** How a call lands, and in what light. Only a success plays the tool's own landing. */
type Choice = { landing: Landing; color: Color; dye: number; isLifted: boolean };

function choose({ outcome, look }: Description): Choice {
  if (outcome === "failed") return { landing: FAILURE, color: "error", dye: 0, isLifted: false };
  if (outcome !== "completed")
    return { landing: CAUTION, color: MARKS[outcome]?.[1] ?? "warning", dye: 0, isLifted: false };
  const { color = "info", landing = signatureOf(look.motion).landing } = look;
  return {
    landing: landingOf(landing),
    color: isRed(color) ? "primary" : color,
    dye: 1,
    // An author's function has the whole say over its cells.
    isLifted: typeof landing !== "function",
  };
}

/** The number that a summary starts with, such as the 3 of `3 matches`. */
const countIn = (summary: string): number =>
  Number(/^\d[\d,]*/.exec(summary)?.[0].replaceAll(",", "") ?? 0);

/** The zones of a header, from the widths of its parts. A part that is missing has the place of the one before it. */
export function zonesOf(label: Zone, subject: Zone, summary: Zone, width: number): Zones {
  const shownSubject = subject.end > subject.start ? subject : label;
  const shownSummary = summary.end > summary.start ? summary : shownSubject;
  const words = { start: label.start, end: shownSummary.end };
  return { label, subject: shownSubject, summary: shownSummary, words, width };
}

/** A header as it lands. Its words stay as they are: a light passes over them, and an ornament may follow them. */
export function landHeader(
  row: Row,
  call: Description,
  zones: Zones,
  endedAt: number,
  glyphs: Glyphs,
): Row {
  const { landing, color, dye, isLifted } = choose(call);
  const { light, ornament } = landing;
  const until = endedAt + SETTLE_TIME;
  const lift = (moment: Moment): number =>
    1 - easings.easeInOut(partOf(landed(moment, endedAt), 0.55, 1));

  function lit(span: Span, start: number, width: number): Span {
    const isCount = span.color === "diffAdded" || span.color === "diffRemoved";
    const glow: Glow = {
      color: (isCount && span.color) || color,
      dye,
      tint: landing === FAILURE ? FAILURE_TINT : TINT,
      lift: isLifted ? lift : undefined,
      amount(moment, index, length) {
        const column = start + Math.floor((index * width) / length);
        return isAwaited(moment, endedAt) ? 0 : light(landed(moment, endedAt), column, zones);
      },
    };
    return { ...span, live: { until, glow } };
  }

  function adorned(blank: number): Row {
    const width = Math.min(WIDEST_ORNAMENT, blank);
    const facts = { count: countIn(call.summary), width, color, glyphs };
    const spans = (moment: Moment): Row =>
      ornament && !isAwaited(moment, endedAt) ? ornament(landed(moment, endedAt), facts) : [];
    return [{ ...spaces(width), live: { until, spans } }, spaces(blank - width)];
  }

  let column = 0;
  return row.flatMap((span) => {
    const start = column;
    const width = textWidth(span.text);
    column += width;
    const isGap = start >= zones.words.end && width > 2 && span.text.trim() === "";
    if (ornament && isGap && span.color === undefined)
      return [spaces(1), ...adorned(width - 2), spaces(1)];
    const isWord = start >= zones.words.start && start < zones.words.end;
    return isWord || landing.isWide ? lit(span, start, width) : span;
  });
}
