import { formatDuration } from "#model";
import type { Row, Span, Style } from "../text/row";
import type { Look } from "../theme/look";
import type { Color } from "../theme/palette";

/** 12.5 frames a second. The intervals of other loops are multiples of it, so that they share frames. */
export const FRAME_INTERVAL = 80;
/** 25 frames a second, which only thinking takes. */
export const THINKING_INTERVAL = 40;
/** 30 frames a second. */
export const TRANSITION_INTERVAL = 33;
export const SECOND = 1000;

export type Moment = {
  /** The animation clock, in the steps of the span that is drawn. */
  time: number;
  /** Milliseconds between the frames of a loop. */
  interval: number;
  /** The time of day, for timers. */
  now: number;
};

/** A figure from 0 to 1 for the character at `index`, in a span of `length`. */
type CellCurve = (moment: Moment, index: number, length: number) => number;

/** A coloured light on a span's cells. */
export type Glow = {
  color: Color;
  /** How brightly it falls on each character. */
  amount: CellCurve;
  /** How much of its colour the text takes on, where it is brightest. Default: 1. */
  dye?: number;
  /** The same for the background. Default: 0. */
  tint?: number;
  /** How far a dimmed span is back at its full strength. Default: 0. */
  lift?(moment: Moment): number;
};

/** How a span moves. Everything that does not depend on the time is worked out when the span is made. */
export type Live = {
  /** Its text at a moment, no wider than its text at rest. */
  text?(moment: Moment): string;
  /** The same, for text in several colours. */
  spans?(moment: Moment): Row;
  /** From 0.5 to 1. */
  opacity?: CellCurve;
  glow?: Glow;
  /** It changes only at multiples of this many milliseconds, and with 0 never. Default: at every frame. */
  interval?: number;
  /** A timer also runs under reduced motion. */
  isTimer?: boolean;
  /** It stands for a call that is at work, or for one that waits for the user. */
  stands?: "working" | "waiting";
  /** It is a transition, which is over at this time of the animation clock. It plays in a crowd too. */
  until?: number;
};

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
