import type { Color } from "../theme/palette";
import { DIMMED, nearness, SETTLE_TIME } from "./curves";
import type { Live, Moment } from "./live";

/** How far a call that ended at `endedAt` has settled, from 0 to 1. */
export const landed = ({ time }: Moment, endedAt: number): number =>
  Math.max(0, Math.min(1, (time - endedAt) / SETTLE_TIME));

/** The background lights up once, and fades. */
export const washing = (color: Color, endedAt: number): Live => ({
  isLanding: true,
  wash: { color, amount: (moment) => 1 - landed(moment, endedAt) },
});

/** A highlight crosses the text once: to the right for 1, and to the left for -1. */
export const passing = (color: Color, endedAt: number, direction: 1 | -1): Live => ({
  isLanding: true,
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
  isLanding: true,
  opacity: (moment) => 1 - (1 - DIMMED) * landed(moment, endedAt),
});
