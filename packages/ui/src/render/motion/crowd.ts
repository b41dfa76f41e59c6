import type { Live, Moment } from "./live";
import { FRAME_INTERVAL, SECOND } from "./live";

/** Up to this many calls all move in full. Of more, only the last `SPOTLIT` do. */
const CROWD = 5;
const SPOTLIT = 1;

/** How often a call in a crowd shows a sign of life, in milliseconds. */
const CALM_INTERVAL = 400;

/**
 * From the marks in view, top to bottom: the first of them that moves in full. Those before it are calm. While one
 * waits for the user, all others are.
 */
export function firstSpotlit(marks: readonly NonNullable<Live["stands"]>[]): number {
  if (marks.includes("waiting")) return marks.length;
  return marks.length > CROWD ? marks.length - SPOTLIT : 0;
}

/** The line above which all is calm, from the spans that move and their lines. */
export function calmAbove(spans: readonly { y: number; live: Live }[]): number {
  const marks = spans.filter(({ live }) => live.stands).sort((a, b) => a.y - b.y);
  const first = firstSpotlit(marks.map(({ live }) => live.stands ?? "working"));
  return first === 0 ? Number.NEGATIVE_INFINITY : (marks[first]?.y ?? Number.POSITIVE_INFINITY);
}

export const canBeCalmed = ({ until, stands }: Live): boolean =>
  until === undefined && stands !== "waiting";

const BEATS = CALM_INTERVAL / FRAME_INTERVAL;

/** A calm line changes only in the frames whose `beatAt` is its `beatOf`. */
export const beatOf = (line: number): number => line % BEATS;
export const beatAt = (time: number): number => (BEATS - ((time / FRAME_INTERVAL) % BEATS)) % BEATS;

/** The moment for a calm span. Each line has its own beat, so that the screen never blinks as one. */
export function calmMoment({ time, now, interval }: Moment, live: Live, line: number): Moment {
  if (live.isTimer) return { time, now, interval: SECOND };
  const beat = time + beatOf(line) * FRAME_INTERVAL;
  return { time: beat - (beat % CALM_INTERVAL), now, interval: Math.max(interval, CALM_INTERVAL) };
}

/** The first of a calm line's beats from `time` on. */
export function beatFrom(time: number, line: number): number {
  const lead = beatOf(line) * FRAME_INTERVAL;
  return Math.ceil((time + lead) / CALM_INTERVAL) * CALM_INTERVAL - lead;
}
