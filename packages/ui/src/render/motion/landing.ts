import type { Color } from "../theme/palette";
import { DIMMED, nearness, SETTLE_TIME } from "./curves";
import { clamp } from "./easings";
import type { Live, Moment } from "./live";
import { FRAME_INTERVAL } from "./live";

/** How far a call that ended at `endedAt` has settled, from 0 to 1. */
export const landed = ({ time, interval }: Moment, endedAt: number): number =>
  interval > FRAME_INTERVAL ? 1 : clamp((time - endedAt) / SETTLE_TIME);

/** The background lights up once, and fades. */
export const washing = (color: Color, endedAt: number): Live => ({
  until: endedAt + SETTLE_TIME,
  glow: { color, amount: (moment) => 1 - landed(moment, endedAt), dye: 0, tint: 0.3 },
});

/** A highlight crosses the text once: to the right for 1, and to the left for -1. */
export const passing = (color: Color, endedAt: number, direction: 1 | -1): Live => ({
  until: endedAt + SETTLE_TIME,
  glow: {
    color,
    amount(moment, index, length) {
      const reach = Math.max(4, length / 3);
      return nearness(
        direction > 0 ? index : length - 1 - index,
        landed(moment, endedAt) * (length + reach),
        reach,
      );
    },
  },
});

/** The text dims to where it rests. */
export const dimming = (endedAt: number): Live => ({
  until: endedAt + SETTLE_TIME,
  opacity: (moment) => 1 - (1 - DIMMED) * landed(moment, endedAt),
});
