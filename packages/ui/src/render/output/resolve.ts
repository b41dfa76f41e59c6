import { calmAbove, calmMoment, canBeCalmed } from "../motion/crowd";
import type { Moment } from "../motion/live";
import { FRAME_INTERVAL, moves, playerOf, SECOND } from "../motion/live";
import type { Row, Span, Style } from "../text/row";
import { rowWidth, safeLink } from "../text/row";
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
    for (const flag of ["bold", "italic", "underline", "strikethrough"] as const)
      if (span[flag]) result[flag] = true;
    if (safeLink(span.link)) result.link = span.link;
    return result;
  };
  const { ink, ground } = colorsOf(span, look.palette);
  const parts: StyledSpan[] = [];
  if (moment && moves(span, look))
    playerOf(span, look.palette)(moment, (text, column, color, behind) =>
      parts.push(
        styledAs(" ".repeat(Math.max(0, column - rowWidth(parts))) + text, color, behind ?? ground),
      ),
    );
  if (parts.length === 0) return [styledAs(span.text, ink, ground)];
  return [
    ...parts,
    styledAs(" ".repeat(Math.max(0, textWidth(span.text) - rowWidth(parts))), ink, ground),
  ];
}

/** Rows as they look at the time `now`, or at rest where there is none. */
export function resolveRows(
  rows: readonly Row[],
  look: Look,
  now?: number,
  time = now,
): StyledRow[] {
  const interval = look.motion === "reduced" ? SECOND : FRAME_INTERVAL;
  const moment =
    now === undefined
      ? undefined
      : { time: Math.floor(Math.abs(time ?? 0) / interval) * interval, interval, now };
  const calm = moment
    ? calmAbove(
        rows.flatMap((row, y) => row.flatMap(({ live }) => (live?.stands ? { y, live } : []))),
      )
    : 0;
  return rows.map((row, y) => {
    const momentOf = ({ live }: Span): Moment | undefined =>
      moment && live && y < calm && canBeCalmed(live) ? calmMoment(moment, live, y) : moment;
    return row
      .flatMap((span) => resolveSpan(span, look, momentOf(span)))
      .filter(({ text }) => text !== "");
  });
}
