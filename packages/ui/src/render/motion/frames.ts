import type { Row } from "../text/row";
import type { Look } from "../theme/look";
import type { Live, Moment } from "./live";
import { FRAME_INTERVAL, moves, SECOND, TRANSITION_INTERVAL } from "./live";

/** The interval of loops under a motion setting, in a terminal that is near and has the focus. */
export const paceOf = ({ motion }: Pick<Look, "motion">): number =>
  motion === "reduced" ? SECOND : FRAME_INTERVAL;

/** The steps in which a span sees the clock. Only at the full pace may they be shorter than a loop's. */
export function stepOf(live: Live, pace: number): number {
  if (pace > FRAME_INTERVAL) return pace;
  if (live.until !== undefined) return TRANSITION_INTERVAL;
  return Math.min(live.interval || FRAME_INTERVAL, FRAME_INTERVAL);
}

/** The moment in which a span is drawn, when the animation clock says `time` and the time of day is `now`. */
export function momentOf(live: Live, time: number, now: number, pace: number): Moment {
  const step = stepOf(live, pace);
  const stepped = Math.floor(time / step) * step;
  // Only a timer has to be exact. All else holds still from one frame to the next.
  return { time: stepped, interval: pace, now: live.isTimer ? now : now - (time - stepped) };
}

/** Whether this is a transition with frames still to come. A slow pace has too few frames for one. */
export const isUnderWay = ({ until }: Live, time: number, pace = FRAME_INTERVAL): boolean =>
  until !== undefined && pace <= FRAME_INTERVAL && time - (time % TRANSITION_INTERVAL) < until;

/** The first time after `time` at which a span may look different, or undefined if it never will. */
export function nextChange(live: Live, time: number, pace = FRAME_INTERVAL): number | undefined {
  if (live.interval === 0) return undefined;
  if (live.until !== undefined && !isUnderWay(live, time, pace)) return undefined;
  const step = Math.max(stepOf(live, pace), live.interval ?? 0);
  return (Math.floor(time / step) + 1) * step;
}

/**
 * When these rows need their next frame, or undefined at rest. While a transition is under way the loops share its
 * frames, as each frame has a price.
 */
export function nextFrameOf(rows: readonly Row[], look: Look, time: number): number | undefined {
  const pace = paceOf(look);
  let earliest: number | undefined;
  for (const row of rows) {
    for (const span of row) {
      if (!span.live || !moves(span, look)) continue;
      const next = nextChange(span.live, time, pace);
      if (next === undefined) continue;
      if (span.live.until !== undefined) return next;
      earliest = Math.min(next, earliest ?? next);
    }
  }
  return earliest;
}
