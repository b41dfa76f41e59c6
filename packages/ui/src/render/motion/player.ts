import type { Row, Span } from "../text/row";
import { graphemes } from "../text/runtime";
import { disputedIn, takeStart, textWidth } from "../text/width";
import type { Rgb } from "../theme/color";
import type { Shade } from "../theme/light";
import { colorsOf } from "../theme/look";
import type { Palette } from "../theme/palette";
import { BREATH_LOW } from "./curves";
import { clamp } from "./easings";
import { isUnderWay } from "./frames";
import type { Glow, Live, Moment } from "./live";
import { FRAME_INTERVAL } from "./live";

/** Draws text in a colour, `column` cells from the start of a span. */
export type Draw = (text: string, column: number, ink: Rgb, ground?: Rgb) => void;

/** Draws a span as it is at a moment. Where it draws nothing, the span rests. */
export type Play = (moment: Moment, draw: Draw) => void;

/** For a moment, the shade of the character at each index. */
type Shader = (moment: Moment, length: number) => (index: number) => Shade;

function opacityShader(span: Span, { opacity }: Live, palette: Palette): Shader {
  const color = span.color ?? "text";
  return (moment, length) => (index) => ({
    ink: palette.fade(color, opacity?.(moment, index, length) ?? 1, BREATH_LOW),
  });
}

function glowShader(span: Span, glow: Glow, palette: Palette): Shader {
  const { color, amount, dye = 1, tint = 0, lift } = glow;
  const rest = colorsOf(span, palette);
  if (palette.depth !== "full") {
    const lit = dye > 0 ? { ink: palette.ink(color) } : rest;
    return (moment, length) => (index) => (amount(moment, index, length) > 0.5 ? lit : rest);
  }
  const undimmed = colorsOf({ ...span, opacity: undefined }, palette).ink;
  const shades = palette.lit(rest, undimmed, color, dye, tint);
  const unlit = glow.unlit ? colorsOf({ ...span, ...glow.unlit }, palette) : undefined;
  return (moment, length) => {
    const lifted = clamp(lift?.(moment) ?? 0);
    return (index) => {
      const brightness = amount(moment, index, length);
      return brightness < 0 && unlit ? unlit : shades.at(clamp(brightness), lifted);
    };
  };
}

/** What may make one character of several code units. */
const JOINING = /[\p{M}\p{Cf}\u{10000}-\u{10ffff}]/u;

/** Draws a span's own text, in as few runs as its shades allow. */
function shadePlayer(span: Span, live: Live, palette: Palette): Play {
  const shader = live.glow
    ? glowShader(span, live.glow, palette)
    : opacityShader(span, live, palette);
  const isNarrow = !JOINING.test(span.text) && textWidth(span.text) === span.text.length;
  const cells = isNarrow ? span.text : graphemes(span.text);
  const widths = typeof cells === "string" ? [] : cells.map(textWidth);
  return (moment, draw) => {
    const shadeAt = shader(moment, cells.length);
    let shade: Shade | undefined;
    let run = "";
    let start = 0;
    let column = 0;
    for (let index = 0; index < cells.length; index++) {
      const next = shadeAt(index);
      if (shade && (next.ink !== shade.ink || next.ground !== shade.ground)) {
        draw(run, start, shade.ink, shade.ground);
        run = "";
        start = column;
      }
      shade = next;
      run += cells[index];
      column += widths[index] ?? 1;
    }
    if (shade) draw(run, start, shade.ink, shade.ground);
  };
}

function veilPlayer(span: Span, veil: (moment: Moment) => number, palette: Palette): Play {
  const rest = colorsOf(span, palette);
  const inks = palette.veils(rest);
  return (moment, draw) => {
    const step = Math.round(clamp(veil(moment)) * (inks.length - 1));
    if (step > 0) draw(span.text, 0, inks[step] ?? rest.ink, rest.ground);
  };
}

/** Draws other text in the cells of a span. */
function partsPlayer(span: Span, partsAt: (moment: Moment) => Row, palette: Palette): Play {
  const width = textWidth(span.text);
  return (moment, draw) => {
    let column = 0;
    for (const part of partsAt(moment)) {
      const fits = column + textWidth(part.text) <= width;
      const shown = fits ? part.text : takeStart(part.text, width - column);
      if (shown.trim() !== "") draw(shown, column, colorsOf(part, palette).ink);
      column += textWidth(shown);
    }
    // Even where all is blank, the span does not rest.
    draw("", width, palette.theme.text);
  };
}

function textPlayer(span: Span, textAt: (moment: Moment) => string, palette: Palette): Play {
  const width = textWidth(span.text);
  const { ink } = colorsOf(span, palette);
  return (moment, draw) => {
    const whole = takeStart(textAt(moment), width);
    const shown = whole.trimStart();
    draw(shown, whole.length - shown.length, ink);
  };
}

/** What draws a span that moves. */
export function playerOf(span: Span, palette: Palette): Play {
  const { live = {} } = span;
  if (live.spans) return partsPlayer(span, live.spans, palette);
  if (live.text) return textPlayer(span, live.text, palette);
  if (disputedIn(span.text)) return () => {};
  let play: Play | undefined;
  return (moment, draw) => {
    // A few frames a second are too few for a fade, and colour changes are most of the bytes.
    if (moment.interval > FRAME_INTERVAL && live.stands !== "waiting") return;
    if (live.until !== undefined && !isUnderWay(live, moment.time)) return;
    play ??= live.veil ? veilPlayer(span, live.veil, palette) : shadePlayer(span, live, palette);
    play(moment, draw);
  };
}
