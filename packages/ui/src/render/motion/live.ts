import { formatDuration } from "../../../../model/src";
import type { Row, Span, Style } from "../text/row";
import { cutRow } from "../text/row";
import { graphemes } from "../text/runtime";
import { takeStart, textWidth } from "../text/width";
import type { Rgb } from "../theme/color";
import type { Look } from "../theme/look";
import { colorsOf } from "../theme/look";
import type { Palette } from "../theme/palette";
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

/** How a span moves. Everything that does not depend on the time is worked out when the span is made. */
export type Live = {
  /** Its text at a moment, no wider than its text at rest. */
  text?(moment: Moment): string;
  /** The same, for text in several colours. */
  spans?(moment: Moment): Row;
  /** The opacity of the character at `index`, from 0.5 to 1. */
  opacity?(moment: Moment, index: number, length: number): number;
  /** It changes only at multiples of this many milliseconds. Default: at every frame. */
  interval?: number;
  /** A timer also runs under reduced motion. */
  isTimer?: boolean;
};

/** Draws text in a colour, `column` cells from the start of a span. */
export type Draw = (text: string, column: number, ink: Rgb, ground?: Rgb) => void;

/** Draws a span as it is at a moment. Where it draws nothing, the span rests. */
export type Play = (moment: Moment, draw: Draw) => void;

export const moves = ({ live }: Span, { motion }: Look): boolean =>
  live !== undefined && (motion === "full" || (motion === "reduced" && live.isTimer === true));

/** A span that shows each frame in turn, and rests on the first. */
export function cycling(frames: readonly string[], interval: number, style: Style): Span {
  const text = ({ time, interval: pace }: Moment): string =>
    // At a low frame rate, sampling a fast spinner by time could land on the same frame every time.
    frames[Math.floor(time / (pace > FRAME_INTERVAL ? Math.max(pace, interval) : interval)) % frames.length] ?? "";
  return {
    ...style,
    text: frames[0] ?? "",
    live: { text, interval: interval % FRAME_INTERVAL === 0 ? interval : undefined },
  };
}

export function playerOf(span: Span, palette: Palette): Play {
  const { live = {} } = span;
  const { ink } = colorsOf(span, palette);
  const color = span.color ?? "text";
  const width = textWidth(span.text);
  const { text, spans, opacity } = live;
  if (spans) {
    return (moment, draw) => {
      let column = 0;
      for (const part of cutRow(spans(moment), width, "")) {
        draw(part.text, column, colorsOf(part, palette).ink);
        column += textWidth(part.text);
      }
    };
  }
  if (text) {
    return (moment, draw) => {
      const whole = takeStart(text(moment), width);
      const shown = whole.trimStart();
      draw(shown, whole.length - shown.length, ink);
    };
  }
  const cells = graphemes(span.text);
  const widths = cells.map(textWidth);
  return (moment, draw) => {
    // A few frames a second are too few for a fade, and colour changes are most of the bytes.
    if (!opacity || moment.interval > FRAME_INTERVAL) return;
    let [run, start, column] = ["", 0, 0];
    let runInk = ink;
    for (let index = 0; index < cells.length; index++) {
      const cellInk = palette.fade(color, opacity(moment, index, cells.length), BREATH_LOW);
      if (cellInk !== runInk) {
        if (run) draw(run, start, runInk);
        [run, start, runInk] = ["", column, cellInk];
      }
      run += cells[index];
      column += widths[index] ?? 0;
    }
    draw(run, start, runInk);
  };
}

/** A running time, as exact as the rate at which it is drawn. */
export function formatElapsed(milliseconds: number, interval: number): string {
  const elapsed = Math.max(0, milliseconds);
  if (elapsed >= 60 * SECOND) return formatDuration(Math.floor(elapsed / SECOND) * SECOND);
  return interval >= SECOND ? `${Math.floor(elapsed / SECOND)}s` : `${(Math.floor(elapsed / 100) / 10).toFixed(1)}s`;
}
