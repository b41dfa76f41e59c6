import { formatDuration } from "#model";
import type { Glow, Live, Moment, Span, Style } from "../text/span";
import type { Look } from "../theme/look";

/** 12.5 frames a second. The intervals of other loops are multiples of it, so that they share frames. */
export const FRAME_INTERVAL = 80;
/** 25 frames a second, which only thinking takes. */
export const THINKING_INTERVAL = 40;
/** 30 frames a second. */
export const TRANSITION_INTERVAL = 33;
export const SECOND = 1000;

export type { Glow, Live, Moment };

export const moves = ({ live }: Span, { motion }: Look): boolean =>
  live !== undefined && (motion === "full" || (motion === "reduced" && live.isTimer === true));

/** A span that shows each frame in turn, and rests on the first. */
export function cycling(
  frames: readonly string[],
  interval: number,
  style: Style,
  stands?: Live["stands"],
): Span {
  const text = ({ time, interval: pace }: Moment): string =>
    // At a low frame rate, sampling a fast spinner by time could land on the same frame every time.
    frames[
      Math.floor(time / (pace > FRAME_INTERVAL ? Math.max(pace, interval) : interval)) %
        frames.length
    ] ?? "";
  return {
    ...style,
    text: frames[0] ?? "",
    live: { text, stands, interval: interval % FRAME_INTERVAL === 0 ? interval : undefined },
  };
}

/** A running time, as exact as the rate at which it is drawn. */
export function formatElapsed(milliseconds: number, interval: number): string {
  const elapsed = Math.max(0, milliseconds);
  if (elapsed >= 60 * SECOND) return formatDuration(Math.floor(elapsed / SECOND) * SECOND);
  return interval >= SECOND
    ? `${Math.floor(elapsed / SECOND)}s`
    : `${(Math.floor(elapsed / 100) / 10).toFixed(1)}s`;
}
