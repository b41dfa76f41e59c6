// What rows are made of: styled text, and how it moves.
import type { Color } from "../theme/palette";

export type Style = {
  /** Default: the theme's text colour. */
  color?: Color;
  background?: Color;
  /** From 0 to 1. The colour never gets too faint to read. */
  opacity?: number;
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  strikethrough?: boolean;
  inverse?: boolean;
  /** Deepens the background towards this colour, as for the words that a line of a diff changes. */
  emphasis?: Color;
  /** An http or https address. */
  link?: string;
};

export type Span = Style & {
  text: string;
  /** How it moves. Its text and style are how it rests. */
  live?: Live;
  /** It is drawn beside the text and is no part of it, as a bar or a line number is. */
  isMargin?: boolean;
  /** An empty span with this ends a row that was wrapped. It holds what the break took the place of. */
  wrapped?: string;
  /** Its cells are left for this `row` of a picture of so many `rows`. `data` is base64. */
  picture?: { data: string; row: number; rows: number };
};

/** One row of styled text, with no line break or control in it. */
export type Row = readonly Span[];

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
  /** How the span differs from its rest where the amount is below 0: before the light has come. */
  unlit?: Style;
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
  /** How far all its text has faded, from 0 to 1, where it is as faint as a mark may be. */
  veil?(moment: Moment): number;
  /** It changes only at multiples of this many milliseconds, and with 0 never. Default: at every frame. */
  interval?: number;
  /** A timer also runs under reduced motion. */
  isTimer?: boolean;
  /** It stands for a call that is at work, or for one that waits for the user. */
  stands?: "working" | "waiting";
  /** It is a transition, which is over at this time of the animation clock. It plays in a crowd too. */
  until?: number;
};
