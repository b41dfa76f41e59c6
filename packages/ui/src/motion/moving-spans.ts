import { calmMoment, canBeCalmed } from "../render/motion/crowd";
import { isUnderWay, stepOf } from "../render/motion/frames";
import type { Live, Moment } from "../render/motion/live";
import { FRAME_INTERVAL, moves, TRANSITION_INTERVAL } from "../render/motion/live";
import type { Draw, Play } from "../render/motion/player";
import { playerOf } from "../render/motion/player";
import type { Row } from "../render/text/row";
import { rowWidth } from "../render/text/row";
import { textWidth } from "../render/text/width";
import type { Look } from "../render/theme/look";
import { attributesOf } from "../rows/chunks";
import { rgbaOf } from "../theme/colors";
import { snap } from "./clock";
import type { Brush } from "./sheet";

/** A span that moves, and its place among its rows. */
export type MovingSpan = {
  x: number;
  y: number;
  width: number;
  interval: number;
  attributes: number;
  live: Live;
  play: Play;
};

export function movingSpansIn(rows: readonly Row[], look: Look): MovingSpan[] {
  const spans: MovingSpan[] = [];
  for (const [y, row] of rows.entries()) {
    for (const [index, span] of row.entries()) {
      if (!span.live || !moves(span, look)) continue;
      const { interval = FRAME_INTERVAL } = span.live;
      const { palette } = look;
      spans.push({
        x: rowWidth(row.slice(0, index)),
        y,
        width: textWidth(span.text),
        interval,
        live: span.live,
        attributes: attributesOf(span, palette),
        play: playerOf(span, palette),
      });
    }
  }
  return spans;
}

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** The longest interval at which none of these misses a change from this moment on. It is 0 for none. */
export function intervalOf(spans: readonly MovingSpan[], { time, interval: pace }: Moment): number {
  let common = 0;
  for (const { live, interval } of spans) {
    if (isUnderWay(live, snap(time, TRANSITION_INTERVAL), pace)) return TRANSITION_INTERVAL;
    if (live.until === undefined) common = commonDivisor(common, interval);
  }
  return common;
}

/** The spans above the line `calm` get only what shows that they live. */
export function paintSpans(
  spans: readonly MovingSpan[],
  brush: Brush,
  left: number,
  top: number,
  moment: Moment,
  calm: number,
): void {
  let current: MovingSpan;
  const draw: Draw = (text, column, ink, ground) =>
    brush.drawText(
      text,
      left + current.x + column,
      top + current.y,
      rgbaOf(ink),
      ground && rgbaOf(ground),
      current.attributes,
    );
  const { time, interval, now } = moment;
  const ofLoops = { time: snap(time, interval), interval, now };
  for (current of spans) {
    const { live, y, play } = current;
    const step = stepOf(live, interval);
    const own = step === interval ? ofLoops : { time: snap(time, step), interval, now };
    play(y < calm && canBeCalmed(live) ? calmMoment(own, live, top + y) : own, draw);
  }
}
