import { TRANSITION_TIME } from "../motion/curves";
import { easings, partOf } from "../motion/easings";
import { progressAt } from "../motion/landing";
import { TRANSITION_INTERVAL } from "../motion/live";
import type { Row, Span } from "../text/row";

/** An item on its way from the rows that it had to the ones that it has. */
export type Transition = {
  /** On the animations' clock. */
  start: number;
  /** Empty for an item that arrives. */
  before: readonly Row[];
  /** Its height is final at once, and only its rows fade in. */
  keepsHeight?: boolean;
};

/** The height has changed by this time, in milliseconds. The rest of a transition is for the last rows to fade in. */
const RESIZE_TIME = 5 * TRANSITION_INTERVAL;

const frameAfter = (time: number): number =>
  time - (time % TRANSITION_INTERVAL) + TRANSITION_INTERVAL;

/** The row under a veil, which `veil` gives for a transition's progress and a span's place in the row, from 0 to 1. */
function veiled(row: Row, start: number, veil: (progress: number, place: number) => number): Row {
  const until = start + TRANSITION_TIME;
  return row.map((span, index): Span => {
    const { live, text } = span;
    // What lands, spins or counts goes on with that.
    if (text.trim() === "" || live?.until !== undefined || live?.text || live?.spans) return span;
    const place = index / row.length;
    return {
      ...span,
      live: { until, veil: (moment) => veil(progressAt(moment, start, TRANSITION_TIME), place) },
    };
  });
}

/** A row that comes in from the left. `turn`, from 0 to 1, is its place among those that come with it. */
const fadingIn = (row: Row, start: number, turn: number): Row =>
  veiled(row, start, (progress, place) => {
    const from = 0.25 * place + 0.3 * turn;
    return 1 - easings.easeInOut(partOf(progress, from, from + 0.45));
  });

/** A row on its way out. It no longer says anything, so nothing in it moves. */
function fadingOut(row: Row, start: number): Row {
  const still = row.map((span) => ({ ...span, live: undefined }));
  return veiled(still, start, (progress) => 0.5 + 2 * progress);
}

/** All the rows that a transition shows at any time: the item's own, then those that it loses. Only `most` are dressed. */
function transitionRows(
  { start, before }: Transition,
  rows: readonly Row[],
  most: number,
): readonly Row[] {
  const count = Math.min(most, rows.length);
  // A header that lands has its own way to come in.
  const first = Math.max(before.length, rows[0]?.some(({ live }) => live?.until) ? 1 : 0);
  const gained = rows
    .slice(first, count)
    .map((row, index, all) => fadingIn(row, start, index / all.length));
  const lost = before.slice(rows.length, most).map((row) => fadingOut(row, start));
  const kept = rows.slice(0, first);
  return [...kept, ...gained, ...rows.slice(kept.length + gained.length), ...lost];
}

/** The height that a transition has reached, or undefined once that is the item's own. It moves within `most` rows. */
function heightAt(
  { start, before, keepsHeight }: Transition,
  own: number,
  most: number,
  time: number,
): number | undefined {
  if (keepsHeight) return undefined;
  const from = Math.min(most, Math.max(1, before.length));
  const to = Math.min(most, own);
  // The first frame has already moved, so that a key is answered at once.
  const frame = frameAfter(time);
  const progress = (frame - start) / RESIZE_TIME;
  const eased = (easings.easeOut(progress) + easings.linear(progress)) / 2;
  const height = Math.round(from + (to - from) * eased);
  return height === to ? undefined : height;
}

const hasLoop = (row: Row): boolean => row.some(({ live }) => live && live.until === undefined);

/** A transition in one frame. */
export type Playing = {
  transition: Transition;
  /** All the rows that it goes through, and those that it shows now. */
  all: readonly Row[];
  shown: readonly Row[];
  /** When that is out of date. Undefined where the rows come to rest by themselves. */
  expires?: number;
};

/** Plays a transition to these rows, in a view of `most` rows. `earlier` is a frame of it that went to the same rows. */
export function playTransition(
  transition: Transition,
  rows: readonly Row[],
  most: number,
  time: number,
  earlier?: Playing,
): Playing {
  const all =
    earlier?.transition === transition ? earlier.all : transitionRows(transition, rows, most);
  const height = heightAt(transition, rows.length, most, time);
  const veilsLoop = rows.slice(transition.before.length, most).some(hasLoop);
  // Its end is put off to a frame that is drawn anyway.
  const end = veilsLoop ? frameAfter(transition.start + TRANSITION_TIME - 1) : undefined;
  const expires = height === undefined ? end : frameAfter(time);
  return { transition, all, shown: all.slice(0, height ?? rows.length), expires };
}
