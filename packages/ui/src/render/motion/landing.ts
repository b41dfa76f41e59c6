import type { Color } from "../theme/palette";
import { SETTLE_TIME, TRANSITION_TIME } from "./curves";
import { clamp } from "./easings";
import { crossing, flash } from "./landings";
import type { Live, Moment } from "./live";
import { FRAME_INTERVAL, TRANSITION_INTERVAL } from "./live";

/** How much of a light's colour the background takes on, where the light is brightest. */
export const TINT = 0.34;

/** How far a transition has come, from 0 to 1. A slow pace has too few frames for one, and so shows its end. */
export const progressAt = ({ time, interval }: Moment, start: number, length: number): number =>
  interval > FRAME_INTERVAL ? 1 : clamp((time - start) / length);

/** How far a call that ended at `endedAt` has landed, from 0 to 1. */
export const landed = (moment: Moment, endedAt: number): number =>
  progressAt(moment, endedAt, SETTLE_TIME);

/** Whether a landing has yet to have its turn in a cascade. */
export const isAwaited = ({ time }: Moment, endedAt: number): boolean =>
  time + TRANSITION_INTERVAL <= endedAt;

/** The text lights up as one, and fades. */
export const flashing = (color: Color, start: number): Live => ({
  until: start + TRANSITION_TIME,
  glow: {
    color,
    tint: TINT,
    amount: (moment) => flash(progressAt(moment, start, TRANSITION_TIME), 0, 1),
  },
});

/** A highlight crosses the text once. */
export const passing = (color: Color, endedAt: number): Live => ({
  until: endedAt + SETTLE_TIME,
  glow: {
    color,
    tint: TINT,
    amount: (moment, index, length) => crossing(landed(moment, endedAt), index, length),
  },
});
