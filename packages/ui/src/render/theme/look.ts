import type { Style } from "../text/row";
import type { Rgb } from "./color";
import type { Glyphs } from "./glyphs";
import { GLYPHS } from "./glyphs";
import type { Palette } from "./palette";
import { paletteFor } from "./palette";
import type { CustomTheme } from "./roles";
import { FLAVOURS } from "./roles";
import type { GlyphSetting, MotionSetting, ThemeSetting } from "./settings";
import { MOTION_SETTINGS } from "./settings";

/** The settings in force, resolved. */
export type Look = {
  readonly palette: Palette;
  readonly glyphs: Glyphs;
  readonly motion: MotionSetting;
  /** Whether its painter draws pictures. Elsewhere they have only their captions. */
  readonly drawsPictures?: boolean;
};

export type LookOptions = {
  /** Default: `mocha`. */
  theme?: ThemeSetting | CustomTheme;
  /** Default: `unicode`. */
  glyphs?: GlyphSetting;
  /** Default: `full`. */
  motion?: MotionSetting;
};

export function checkSetting<Choice extends string>(
  setting: string,
  value: Choice,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value)) return value;
  throw new Error(`Unknown ${setting} "${value}". The choices are ${choices.join(", ")}.`);
}

const customPalettes = new WeakMap<CustomTheme, Palette>();

function fixedPalette(theme: ThemeSetting | CustomTheme): Palette {
  if (typeof theme !== "object")
    return paletteFor(theme === "auto" ? "mocha" : checkSetting("theme", theme, FLAVOURS), "full");
  const palette = customPalettes.get(theme) ?? paletteFor(theme, "full");
  customPalettes.set(theme, palette);
  return palette;
}

/** A look in which neither the terminal nor the environment has a say. */
export const fixedLook = ({
  theme = "mocha",
  glyphs = "unicode",
  motion = "full",
}: LookOptions): Look => ({
  palette: fixedPalette(theme),
  glyphs:
    GLYPHS[
      glyphs === "auto" ? "unicode" : checkSetting("glyphs", glyphs, ["nerd", "unicode", "ascii"])
    ],
  motion: checkSetting("motion", motion, MOTION_SETTINGS),
});

/** The same look with nothing moving. */
export const stilled = (look: Look): Look => ({ ...look, motion: "off" });

const EMPHASIS = 0.22;

/** A span's two colours, as they are drawn. */
export function colorsOf(span: Style, palette: Palette): { ink: Rgb; ground?: Rgb } {
  // With few colours there is no telling what can be read on a background.
  if (palette.depth !== "full") return { ink: palette.ink(span.color ?? "text") };
  if (span.emphasis !== undefined && !span.inverse) {
    const deeper = palette.blend(span.background ?? "background", span.emphasis, EMPHASIS);
    return { ink: palette.ink(span.color ?? "text", deeper), ground: palette.exact(deeper) };
  }
  const [color, ground] = span.inverse
    ? ([span.background ?? "background", span.color ?? "text"] as const)
    : ([span.color ?? "text", span.background] as const);
  if (ground === undefined)
    return {
      ink: span.opacity === undefined ? palette.ink(color) : palette.fade(color, span.opacity),
    };
  return { ink: palette.ink(color, ground), ground: palette.exact(ground) };
}
