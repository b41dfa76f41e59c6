import { safeLink } from "#text";
import { calmAbove, calmMoment, canBeCalmed } from "../motion/crowd";
import { momentOf, paceOf } from "../motion/frames";
import type { Moment } from "../motion/live";
import { moves } from "../motion/live";
import { playerOf } from "../motion/player";
import type { Row, Span, Style } from "../text/row";
import { textWidth } from "../text/width";
import type { Rgb } from "../theme/color";
import { hexOf } from "../theme/color";
import type { Look } from "../theme/look";
import { colorsOf } from "../theme/look";

/** A run of text in one style, with the theme and the time applied. Colours read `#rrggbb`. */
export type StyledSpan = Pick<Style, "bold" | "italic" | "underline" | "strikethrough" | "link"> & {
  text: string;
  color: `#${string}`;
  background?: `#${string}`;
};

export type StyledRow = readonly StyledSpan[];

function resolveSpan(span: Span, look: Look, moment: Moment | undefined): StyledSpan[] {
  const styledAs = (text: string, ink: Rgb, ground?: Rgb): StyledSpan => {
    const result: StyledSpan = { text, color: hexOf(ink) };
    if (ground) result.background = hexOf(ground);
    if (span.bold) result.bold = true;
    if (span.italic) result.italic = true;
    if (span.underline) result.underline = true;
    if (span.strikethrough) result.strikethrough = true;
    if (safeLink(span.link)) result.link = span.link;
    return result;
  };
  const { ink, ground } = colorsOf(span, look.palette);
  const parts: StyledSpan[] = [];
  let drawn = 0;
  if (moment && moves(span, look)) {
    playerOf(span, look.palette)(moment, (text, column, color, behind) => {
      const gap = " ".repeat(Math.max(0, column - drawn));
      parts.push(styledAs(gap + text, color, behind ?? ground));
      drawn += gap.length + textWidth(text);
    });
  }
  if (parts.length === 0) return [styledAs(span.text, ink, ground)];
  const rest = " ".repeat(Math.max(0, textWidth(span.text) - drawn));
  return [...parts, styledAs(rest, ink, ground)];
}

const resolveRow = (
  row: Row,
  look: Look,
  momentFor: (span: Span) => Moment | undefined,
): StyledRow =>
  row.flatMap((span) => resolveSpan(span, look, momentFor(span))).filter(({ text }) => text !== "");

/**
 * Rows as they look at the time of day `now`, or at rest where there is none. `time` is the animation clock.
 */
export function resolveRows(
  rows: readonly Row[],
  look: Look,
  now?: number,
  time = now,
): StyledRow[] {
  const pace = paceOf(look);
  const marks = rows.flatMap((row, y) =>
    row.flatMap(({ live }) => (live?.stands ? { y, live } : [])),
  );
  const calm = calmAbove(marks);
  function momentFor({ live }: Span, y: number): Moment | undefined {
    if (now === undefined || !live) return undefined;
    const moment = momentOf(live, Math.abs(time ?? 0), now, pace);
    return y < calm && canBeCalmed(live) ? calmMoment(moment, live, y) : moment;
  }
  return rows.map((row, y) => resolveRow(row, look, (span) => momentFor(span, y)));
}

/** The rows of a call that is calm, as others around it move too. Its `place` among them gives it its beat. */
export function resolveCalm(
  rows: readonly Row[],
  look: Look,
  now: number,
  place: number,
): StyledRow[] {
  function momentFor({ live }: Span): Moment | undefined {
    if (!live) return undefined;
    return calmMoment(momentOf(live, Math.abs(now), now, paceOf(look)), live, place);
  }
  return rows.map((row) => resolveRow(row, look, momentFor));
}
