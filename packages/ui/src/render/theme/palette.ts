import type { Rgb, RgbaLike } from "./color";
import { ansiColor, hexOf, isColor, isDark, leastMix, mix, readable, rgbOf } from "./color";
import type { Shade } from "./light";
import { ShadeTable, veilsOf } from "./light";
import type { CustomTheme, Flavour, ThemeColors, ThemeRole } from "./roles";
import {
  buildTheme,
  isTransparent,
  MARK_CONTRAST,
  ROLES,
  TEXT_CONTRAST,
  terminalTheme,
} from "./roles";

/** A theme role such as `"teal"`, a hex colour, an `RGBA`, or an ANSI colour from 0 to 255. */
export type Color = ThemeRole | `#${string}` | RgbaLike | number;

/** `full` is 256 colours or more. */
export type ColorDepth = "full" | "16" | "none";

const ANSI_ROLES = ["textMuted", "red", "green", "yellow", "blue", "pink", "teal", "text"] as const;
const OPACITY_STEPS = 64;
/** Tool output can name millions of colours. */
const CACHE_LIMIT = 4096;

type Shades = { color: Rgb; floor?: number; faded: Rgb[] };

const keyOf = (color: Color): string | number =>
  typeof color === "object" ? `${color.toInts?.()} ${color.intent}` : color;

/** Turns the colours that text asks for into colours that can be read in this theme and terminal. */
export class Palette {
  readonly theme: ThemeColors;
  readonly isDark: boolean;
  /** The surfaces that are left to whatever is behind them. */
  readonly transparent: readonly ThemeRole[];
  #shades = new Map<string | number, Shades>();
  #blends = new Map<string, Rgb>();
  #veils = new Map<string, Rgb[]>();
  #tables = new Map<string, ShadeTable>();

  constructor(
    custom: CustomTheme,
    readonly depth: ColorDepth,
    isTerminalLight = false,
  ) {
    const colors = buildTheme(custom, isTerminalLight);
    this.theme = depth === "full" ? colors : terminalTheme(colors, depth === "16");
    this.isDark = isDark(colors.background);
    this.transparent = ROLES.filter(
      (role) => /background/i.test(role) && isTransparent(custom, role),
    );
  }

  /** The colour as given, with no regard for contrast: for backgrounds and pictures. */
  exact(color: Color): Rgb {
    if (typeof color === "string" && Object.hasOwn(this.theme, color))
      return this.theme[color as ThemeRole];
    if (typeof color === "string" && this.#blends.has(color)) return this.#blends.get(color) as Rgb;
    if (typeof color === "number" && color < 16) return this.theme[ANSI_ROLES[color % 8] ?? "text"];
    if (this.depth === "none") return this.theme.text;
    if (typeof color === "number") return ansiColor(Math.min(255, Math.trunc(color)));
    return isColor(color) ? rgbOf(color) : this.theme.text;
  }

  /** One colour with some of another in it. */
  blend(from: Color, to: Color, amount: number): `#${string}` {
    const color = mix(this.exact(from), this.exact(to), amount);
    const hex = hexOf(color);
    if (this.#blends.size < CACHE_LIMIT && !this.#blends.has(hex)) this.#blends.set(hex, color);
    return hex;
  }

  /** The colour for text, on the theme's backgrounds or on `ground`. */
  ink(color: Color, ground?: Color): Rgb {
    return this.#shadesOf(color, ground).color;
  }

  /**
   * The colour at an opacity, never so faint that it is lost. Where a pulse from `lowest` to 1 would sink below that
   * floor, its range is narrowed, so that it stays smooth.
   */
  fade(color: Color, opacity: number, lowest = opacity): Rgb {
    const shades = this.#shadesOf(color);
    if (opacity >= 1 || this.depth !== "full") return shades.color;
    const { background } = this.theme;
    shades.floor ??= leastMix(background, shades.color, this.#grounds(), MARK_CONTRAST);
    const { floor } = shades;
    const shown =
      floor > lowest ? floor + ((opacity - lowest) / (1 - lowest)) * (1 - floor) : opacity;
    const step = Math.ceil(Math.max(floor, shown) * OPACITY_STEPS);
    shades.faded[step] ??= mix(background, shades.color, step / OPACITY_STEPS);
    return shades.faded[step];
  }

  /** The shades that a cell goes through as a light of this colour falls on it. */
  lit(rest: Shade, undimmed: Rgb, light: Color, dye: number, tint: number): ShadeTable {
    const colors = [rest.ink, undimmed, rest.ground].map((color) => color && hexOf(color));
    const key = `${colors} ${keyOf(light)} ${dye} ${tint}`;
    const known = this.#tables.get(key);
    if (known) return known;
    const { isDark, theme } = this;
    const { background } = theme;
    const color = this.ink(light);
    const table = new ShadeTable({ rest, undimmed, background, isDark, color, dye, tint });
    if (this.#tables.size >= CACHE_LIMIT) this.#tables.clear();
    this.#tables.set(key, table);
    return table;
  }

  /** The inks that a cell goes through as it fades. */
  veils({ ink, ground }: Shade): readonly Rgb[] {
    if (this.depth !== "full") return [ink];
    const key = hexOf(ink) + (ground ? hexOf(ground) : "");
    const known = this.#veils.get(key);
    if (known) return known;
    const veils = veilsOf(ink, ground ? [ground] : this.#grounds());
    if (this.#veils.size >= CACHE_LIMIT) this.#veils.clear();
    this.#veils.set(key, veils);
    return veils;
  }

  #grounds(): [Rgb, ...Rgb[]] {
    return [this.theme.background, this.theme.backgroundPanel, this.theme.backgroundElement];
  }

  #shadesOf(color: Color, ground?: Color): Shades {
    const key = ground === undefined ? keyOf(color) : `${keyOf(color)} on ${keyOf(ground)}`;
    let shades = this.#shades.get(key);
    if (!shades) {
      const exact = this.exact(color);
      const grounds: [Rgb, ...Rgb[]] =
        ground === undefined ? this.#grounds() : [this.exact(ground)];
      // Lines and separators are marks, and the theme has made them as clear as those need to be.
      const isOwn =
        (this.depth !== "full" && exact.terminal !== undefined) ||
        (color === "border" && ground === undefined);
      shades = { color: isOwn ? exact : readable(exact, grounds, TEXT_CONTRAST), faded: [] };
      if (this.#shades.size >= CACHE_LIMIT) this.#shades.clear();
      this.#shades.set(key, shades);
    }
    return shades;
  }
}

const flavourPalettes = new Map<string, Palette>();

export function paletteFor(
  theme: Flavour | CustomTheme,
  depth: ColorDepth,
  isTerminalLight = false,
): Palette {
  if (typeof theme === "object") return new Palette(theme, depth, isTerminalLight);
  const key = `${theme} ${depth}`;
  const palette = flavourPalettes.get(key) ?? new Palette({ base: theme }, depth);
  flavourPalettes.set(key, palette);
  return palette;
}
