import type { Row } from "../text/row";
import { nearness } from "./curves";
import { clamp, easings, partOf } from "./easings";
import type { OrnamentFacts } from "./ornaments";
import { sparks, tally } from "./ornaments";

/** A stretch of a header's columns. */
export type Zone = { start: number; end: number };

/** Where the parts of a header stand. `words` reaches from the label to the end of the summary. */
export type Zones = { label: Zone; subject: Zone; summary: Zone; words: Zone; width: number };

/** How a header lands. */
export type Landing = {
  /** How brightly the light falls on a column, from 0 to 1. */
  light(progress: number, column: number, zones: Zones): number;
  /** The light also falls outside the words. */
  isWide?: boolean;
  ornament?(progress: number, facts: OrnamentFacts): Row;
};

const { easeOut, easeInOut } = easings;

const isIn = (column: number, { start, end }: Zone): boolean => column >= start && column < end;
const lengthOf = ({ start, end }: Zone): number => end - start;

/** Moves at once, and slows less sharply than `easeOut`, so that the eye can follow it. */
const glide = (progress: number): number => Math.sin((clamp(progress) * Math.PI) / 2);

/** Lights up at `from`, and has died away by `to`. */
export function flash(progress: number, from: number, to: number): number {
  if (progress < from) return 0;
  return 1 - easeInOut(partOf(progress, from, to));
}

/** A bright head that leaves a tail, for a cell that lies `behind` cells behind it. */
function comet(behind: number, tail: number): number {
  if (behind < 0) return clamp(1 + behind / 1.5);
  return clamp(1.1 - (1.1 * behind) / tail);
}

/** A comet that crosses `length` cells once, and is gone at the end. */
export function crossing(progress: number, index: number, length: number): number {
  const tail = Math.min(16, Math.max(5, length * 0.5));
  return comet(((glide(progress) + clamp(progress)) / 2) * (length + tail) - index, tail);
}

/** The same for a column on every call, and unlike that of its neighbours. */
const scatter = (column: number): number => (column * 0.618_034) % 1;

/** The summary lights up while the ornament counts out what it says. */
const counted: Landing["light"] = (progress, column, { summary }) =>
  isIn(column, summary)
    ? flash(progress, partOf(column, summary.start, summary.end) * 0.12, 0.75)
    : 0;

const LANDINGS = {
  /** A highlight runs once along the subject. */
  scan: {
    light: (progress, column, { subject }) =>
      isIn(column, subject) ? crossing(progress, column - subject.start, lengthOf(subject)) : 0,
  },
  /** A spark flies for each hit. */
  sparks: { light: counted, ornament: sparks },
  /** A tick is set down for each entry. */
  tally: { light: counted, ornament: tally },
  /** The subject is written from left to right, and stays lit for a moment. */
  fill: {
    light(progress, column, { subject }) {
      if (!isIn(column, subject)) return 0;
      const behind = glide(progress / 0.55) * (lengthOf(subject) + 3) - (column - subject.start);
      if (behind < 0) return 0;
      return Math.max(comet(behind, 5), 0.55) * (1 - easeInOut(partOf(progress, 0.55, 1)));
    },
  },
  /** The subject lights up, and hands the light on to what was added and removed. */
  change: {
    light(progress, column, { subject, summary }) {
      if (isIn(column, subject)) return 0.7 * flash(progress, 0, 0.55);
      if (!isIn(column, summary)) return 0;
      const start = partOf(column, summary.start, summary.end) * 0.2 + 0.15;
      return flash(progress, start, start + 0.6);
    },
  },
  /** The whole command is lit, and the light drains into its result. */
  enter: {
    light(progress, column, { subject, summary }) {
      if (!isIn(column, subject))
        return isIn(column, summary)
          ? partOf(progress, 0.3, 0.45) * flash(progress, 0, 1) * 1.6
          : 0;
      const edge = subject.start - 6 + easeInOut(progress / 0.6) * (lengthOf(subject) + 6);
      return 0.75 * clamp((column - edge) / 6);
    },
  },
  /** A pulse comes back from the far end of the row, and the subject takes it in. */
  answer: {
    isWide: true,
    light(progress, column, { subject, width }) {
      if (column < subject.start) return 0;
      const head = width - 1 - glide(progress / 0.6) * (width - 1 - subject.start);
      const fading = 1 - easeInOut(partOf(progress, 0.55, 1));
      const held = isIn(column, subject) && column >= head ? 0.55 : 0;
      return Math.max(comet(column - head, 14), held) * fading;
    },
  },
  /** Two lights come in from the ends of the words, and meet. */
  gather: {
    light(progress, column, { words }) {
      if (!isIn(column, words)) return 0;
      const half = lengthOf(words) / 2;
      const fromEnd = half - Math.abs(column + 0.5 - words.start - half);
      const fading = 1 - easeInOut(partOf(progress, 0.6, 1));
      return comet(glide(progress / 0.7) * half - fromEnd, 8) * fading;
    },
  },
  /** One stroke goes through the words, as through an item on a list. */
  tick: {
    light: (progress, column, { words }) =>
      isIn(column, words) ? crossing(progress / 0.8, column - words.start, lengthOf(words)) : 0,
  },
  /** The light opens from the middle of the subject. */
  bloom: {
    light(progress, column, { subject }) {
      if (!isIn(column, subject)) return 0;
      const half = lengthOf(subject) / 2;
      const reach = 2 + easeOut(progress) * (2 * half + 2);
      return 1.3 * nearness(column + 0.5, subject.start + half, reach) * flash(progress, 0, 1);
    },
  },
  /** The letters of the subject catch the light, each in its own time. */
  glint: {
    light(progress, column, { subject }) {
      const start = scatter(column) * 0.5;
      return isIn(column, subject) ? flash(progress, start, start + 0.5) : 0;
    },
  },
  /** The label and the subject light up as one. */
  stamp: {
    light: (progress, column, { label, subject }) =>
      column >= label.start && column < subject.end ? flash(progress, 0, 0.9) : 0,
  },
} as const satisfies Record<string, Landing>;

/** The whole row beats twice, which no success does. */
export const FAILURE: Landing = {
  isWide: true,
  light(progress, column, { width }) {
    const beats = Math.max(flash(progress, 0, 0.45), 0.85 * flash(progress, 0.36, 1));
    return beats * (1 - (0.6 * column) / width);
  },
};

/** For a call that neither succeeded nor failed. Only its mark and its label light up. */
export const CAUTION: Landing = {
  isWide: true,
  light: (progress, column, { label }) => (column < label.end ? flash(progress, 0, 1) : 0),
};

export type LandingName = keyof typeof LANDINGS;

/** How bright the character at `index` of `length` is, from 0 to 1, as `progress` goes from 0 to 1. */
export type LandingFunction = (progress: number, index: number, length: number) => number;

export type ToolLanding = LandingName | LandingFunction;

export const LANDING_NAMES = Object.keys(LANDINGS);

/** An author's function, played over the label and over the subject. */
function ownLanding(brightness: LandingFunction): Landing {
  return {
    light(progress, column, { label, subject }) {
      const zone = isIn(column, label) ? label : subject;
      if (!isIn(column, zone)) return 0;
      try {
        return Number(brightness(progress, column - zone.start, lengthOf(zone)));
      } catch {
        // It runs within a frame, which must go on for the other calls.
        return 0;
      }
    },
  };
}

export function landingOf(landing: ToolLanding): Landing {
  if (typeof landing === "function") return ownLanding(landing);
  return Object.hasOwn(LANDINGS, landing) ? LANDINGS[landing] : LANDINGS.bloom;
}
