import type { ToolState } from "#model";
import { asNumber } from "#text";

export const BREATH_PERIOD = 2000;
export const BREATH_LOW = 0.5;
const WAVE_PERIOD = 1800;
export const WAVE_LOW = 0.4;
const WAVE_SPACING = 0.7;
export const MORPH_INTERVAL = 400;
const SHIMMER_PERIOD = 1600;
export const CURSOR_BLINK = 480;
/** How long a landing takes. */
export const SETTLE_TIME = 540;
/** How long a row takes to arrive, to unfold or to close. */
export const TRANSITION_TIME = 264;
/** The opacity of a finished line. */
export const DIMMED = 0.65;

/** A sine from 0 to 1. */
const sine = (time: number, period: number, lag = 0): number =>
  (1 + Math.sin((2 * Math.PI * time) / period - lag)) / 2;

const cycle = (time: number, period: number): number => (time % period) / period;

/** 1 at `center`, falling to 0 at `reach` cells from it. */
export const nearness = (index: number, center: number, reach: number): number =>
  Math.max(0, 1 - Math.abs(index - center) / reach);

export const between = (low: number, amount: number): number => low + (1 - low) * amount;

export const breath = (time: number, period = BREATH_PERIOD): number =>
  between(BREATH_LOW, sine(time, period));

export const wave = (time: number, index: number, period = WAVE_PERIOD): number =>
  between(WAVE_LOW, sine(time, period, index * WAVE_SPACING));

export const shimmer = (
  time: number,
  index: number,
  length: number,
  period = SHIMMER_PERIOD,
): number => between(BREATH_LOW, nearness(index, cycle(time, period) * (length + 6) - 3, 3));

/** The opacity of the character at `index`, in a label of `length`. */
export type LabelCurve = (time: number, index: number, length: number) => number;

/** How a running call's label moves. */
export const LABEL_MOTIONS = {
  breathe: (time) => breath(time),
  /** Breathes, and a cursor blinks after the subject. */
  cursor: (time) => breath(time),
  pulse: (time) => breath(time, 1000),
  wave: (time, index) => between(BREATH_LOW, sine(time, WAVE_PERIOD, index * WAVE_SPACING)),
  shimmer: (time, index, length) => shimmer(time, index, length),
  scan: (time, index, length) =>
    between(BREATH_LOW, nearness(index, cycle(time, 960) * (length + 2) - 1, 1.5)),
  sweep: (time, index, length) =>
    between(BREATH_LOW, nearness(index, sine(time, 1440) * (length - 1), 2)),
  type: (time, index, length) =>
    between(BREATH_LOW, Math.min(1, Math.max(0, cycle(time, 1280) * (length + 1) - index))),
  ripple: (time, index, length) =>
    between(BREATH_LOW, sine(time, 1280, Math.abs(index - (length - 1) / 2) * 1.2)),
} as const satisfies Record<string, LabelCurve>;

/** When a call ended, if at the time `now` it is still landing. */
export function settlingSince(state: ToolState, now: number | undefined): number | undefined {
  const isOver = state?.status === "completed" || state?.status === "error";
  const end = isOver ? asNumber(state.time?.end) : undefined;
  if (end === undefined || now === undefined) return undefined;
  return now >= end && now < end + SETTLE_TIME ? end : undefined;
}
