import type { Rgb } from "./color";
import { contrast, leastMix, mix, readable, rgbOf } from "./color";
import { MARK_CONTRAST, TEXT_CONTRAST } from "./roles";

/** The two colours of a cell. Without a ground it has that of the screen. */
export type Shade = { ink: Rgb; ground?: Rgb };

/** A light that falls on a cell, and what the cell is like without it. */
export type Lighting = {
  rest: Shade;
  /** The cell's ink where it is not dimmed. */
  undimmed: Rgb;
  background: Rgb;
  isDark: boolean;
  color: Rgb;
  /** How much of the light's colour the ink takes on, and the ground, where the light is brightest. */
  dye: number;
  tint: number;
};

const WHITE = rgbOf("#fff");
const BLACK = rgbOf("#000");
const ROOM_FOR_TEXT = TEXT_CONTRAST + 0.3;
/** Above this brightness, ink on a dark ground turns from the light's colour towards white. */
const HOT_FROM = 0.6;
const HOTTEST = 0.6;
/** The weakest and the strongest channel of a pure hue. Channels closer than `LEAST_HUE` make a grey. */
const VIVID_LOW = 50;
const VIVID_HIGH = 235;
const LEAST_HUE = 24;

/** The same hue, made pure. A theme's colours are paled or darkened to carry text, and would tint a ground grey. */
function vivid({ r, g, b }: Rgb): Rgb {
  const low = Math.min(r, g, b);
  const range = Math.max(r, g, b) - low;
  if (range < LEAST_HUE) return { r, g, b };
  const spread = (channel: number): number =>
    Math.round(VIVID_LOW + ((VIVID_HIGH - VIVID_LOW) * (channel - low)) / range);
  return { r: spread(r), g: spread(g), b: spread(b) };
}

/** A cell under a light of this brightness, with its dimming lifted by `lift`. Both go from 0 to 1. */
function litShade(lighting: Lighting, brightness: number, lift: number): Shade {
  const { rest, undimmed, background, isDark, color, dye, tint } = lighting;
  const unlit = mix(rest.ink, undimmed, lift);
  const dyed = mix(unlit, color, dye * Math.min(1, brightness / HOT_FROM));
  const heat = isDark && tint > 0 ? Math.max(0, brightness - HOT_FROM) / (1 - HOT_FROM) : 0;
  const ink = mix(dyed, WHITE, heat * HOTTEST);
  const under = rest.ground ?? background;
  if (tint * brightness === 0) {
    const least = Math.min(TEXT_CONTRAST, contrast(rest.ink, under));
    return { ink: readable(ink, [under], least), ground: rest.ground };
  }
  const brightest = mix(under, vivid(color), tint);
  // On a ground that went any further, text would have to change sides, from light to dark or back.
  const excess = leastMix(brightest, under, [isDark ? WHITE : BLACK], ROOM_FOR_TEXT);
  const ground = mix(under, brightest, (1 - excess) * brightness);
  return { ink: readable(ink, [ground], TEXT_CONTRAST), ground };
}

const VEILS = 6;

/** The steps from an ink to the faintest form of it that reaches a mark's contrast on all these grounds. */
export function veilsOf(ink: Rgb, grounds: readonly [Rgb, ...Rgb[]]): Rgb[] {
  const [ground] = grounds;
  const faintest = mix(ground, ink, leastMix(ground, ink, grounds, MARK_CONTRAST));
  return Array.from({ length: VEILS + 1 }, (_, step) => mix(ink, faintest, step / VEILS));
}

/** Few shades make few changes for the terminal to be sent. */
const BRIGHTNESSES = 12;
const LIFTS = 4;

/** The shades of one lighting, each worked out when it is first needed. */
export class ShadeTable {
  readonly #shades: Shade[];

  constructor(private readonly lighting: Lighting) {
    this.#shades = [lighting.rest];
  }

  /** The same object for the same shade, and `rest` itself where there is no light and no lift. */
  at(brightness: number, lift: number): Shade {
    const level = Math.round(brightness * BRIGHTNESSES);
    const lifted = Math.round(lift * LIFTS);
    const place = lifted * (BRIGHTNESSES + 1) + level;
    this.#shades[place] ??= litShade(this.lighting, level / BRIGHTNESSES, lifted / LIFTS);
    return this.#shades[place];
  }
}
