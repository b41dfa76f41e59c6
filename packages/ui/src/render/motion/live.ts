import { formatDuration } from "#model";
import type { Row, Span, Style } from "../text/row";
import { graphemes } from "../text/runtime";
import { disputedIn, takeStart, textWidth } from "../text/width";
import type { Rgb } from "../theme/color";
import { hexOf } from "../theme/color";
import type { Look } from "../theme/look";
import { colorsOf } from "../theme/look";
import type { Color, Palette } from "../theme/palette";
import { BREATH_LOW } from "./curves";

/** 12.5 frames a second. The kit's other intervals are multiples of it, so that all motion shares frames. */
export const FRAME_INTERVAL = 80;
export const SECOND = 1000;

export type Moment = {
  /** The animation clock, in steps of `interval`. */
  time: number;
  /** Milliseconds between frames. */
  interval: number;
  /** The time of day, for timers. */
  now: number;
};

/** A figure from 0 to 1 for the character at `index`, in a span of `length`. */
type CellCurve = (moment: Moment, index: number, length: number) => number;

/** How a span moves. Everything that does not depend on the time is worked out when the span is made. */
export type Live = {
  /** Its text at a moment, no wider than its text at rest. */
  text?(moment: Moment): string;
  /** The same, for text in several colours. */
  spans?(moment: Moment): Row;
  /** From 0.5 to 1. */
  opacity?: CellCurve;
  /** How far each character has taken on a colour. */
  glow?: { color: Color; amount: CellCurve };
  /** How far the background has. */
  wash?: { color: Color; amount(moment: Moment): number };
  /** It changes only at multiples of this many milliseconds, and with 0 never. Default: at every frame. */
  interval?: number;
  /** A timer also runs under reduced motion. */
  isTimer?: boolean;
  /** It stands for a call that is at work, or for one that waits for the user. */
  stands?: "working" | "waiting";
  /** It moves only once, and so it also does in a crowd. */
  isLanding?: boolean;
};

/** Draws text in a colour, `column` cells from the start of a span. */
export type Draw = (text: string, column: number, ink: Rgb, ground?: Rgb) => void;

/** Draws a span as it is at a moment. Where it draws nothing, the span rests. */
export type Play = (moment: Moment, draw: Draw) => void;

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

/** Few shades make few changes for the terminal to be sent. */
const SHADES = 6;
const DEEPEST_WASH = 0.3;

const shade = (amount: number): number => Math.round(Math.max(0, Math.min(1, amount)) * SHADES);

function washPlayer(
  span: Span,
  { color, amount }: NonNullable<Live["wash"]>,
  palette: Palette,
): Play {
  return (moment, draw) => {
    const step = palette.depth === "full" ? shade(amount(moment)) : 0;
    if (step === 0) return;
    const background = palette.blend(
      span.background ?? "background",
      color,
      (DEEPEST_WASH * step) / SHADES,
    );
    const { ink, ground } = colorsOf({ ...span, background }, palette);
    draw(span.text, 0, ink, ground);
  };
}

function cellPlayer(span: Span, { opacity, glow }: Live, palette: Palette): Play {
  const { ink } = colorsOf(span, palette);
  const color = span.color ?? "text";
  const cells = graphemes(span.text);
  const widths = cells.map(textWidth);
  const glows = [ink];
  const inkAt = (moment: Moment, index: number): Rgb => {
    if (!glow) return palette.fade(color, opacity?.(moment, index, cells.length) ?? 1, BREATH_LOW);
    const step = shade(glow.amount(moment, index, cells.length));
    glows[step] ??=
      palette.depth === "full"
        ? palette.ink(palette.blend(hexOf(ink), glow.color, step / SHADES))
        : step > SHADES / 2
          ? palette.ink(glow.color)
          : ink;
    return glows[step];
  };
  return (moment, draw) => {
    let run = "";
    let start = 0;
    let column = 0;
    let runInk = ink;
    for (let index = 0; index < cells.length; index++) {
      const cellInk = inkAt(moment, index);
      if (cellInk !== runInk) {
        if (run) draw(run, start, runInk);
        run = "";
        start = column;
        runInk = cellInk;
      }
      run += cells[index];
      column += widths[index] ?? 0;
    }
    draw(run, start, runInk);
  };
}

export function playerOf(span: Span, palette: Palette): Play {
  const { live = {} } = span;
  const { text, spans, wash } = live;
  const width = textWidth(span.text);
  if (spans) {
    return (moment, draw) => {
      let column = 0;
      for (const part of spans(moment)) {
        const shown = takeStart(part.text, width - column);
        if (shown.trim() !== "") draw(shown, column, colorsOf(part, palette).ink);
        column += textWidth(shown);
      }
      // Even where all is blank, the span does not rest.
      draw("", width, palette.theme.text);
    };
  }
  if (text) {
    const { ink } = colorsOf(span, palette);
    return (moment, draw) => {
      const whole = takeStart(text(moment), width);
      const shown = whole.trimStart();
      draw(shown, whole.length - shown.length, ink);
    };
  }
  if (disputedIn(span.text)) return () => {};
  let play: Play | undefined;
  return (moment, draw) => {
    // A few frames a second are too few for a fade, and colour changes are most of the bytes.
    if (moment.interval > FRAME_INTERVAL && live.stands !== "waiting") return;
    play ??= wash ? washPlayer(span, wash, palette) : cellPlayer(span, live, palette);
    play(moment, draw);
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
