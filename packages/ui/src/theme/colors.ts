import { RGBA } from "@opentui/core";
import type { Rgb } from "../render/theme/color";
import type { Color, Palette } from "../render/theme/palette";
import type { ThemeRole } from "../render/theme/roles";
import { ROLES } from "../render/theme/roles";

export type Theme = Readonly<Record<ThemeRole, RGBA>>;

/** A palette's colours, as the engine takes them. */
export type EngineColors = {
  theme: Theme;
  ink(color: Color, ground?: Color): RGBA;
  fade(color: Color, opacity: number, lowest?: number): RGBA;
};

const converted = new WeakMap<Rgb, RGBA>();

function convert({ r, g, b, terminal }: Rgb): RGBA {
  const exact = RGBA.fromInts(r, g, b);
  if (typeof terminal === "number") return RGBA.fromIndex(terminal, exact);
  if (terminal === undefined) return exact;
  return terminal === "text" ? RGBA.defaultForeground(exact) : RGBA.defaultBackground(exact);
}

export function rgbaOf(color: Rgb): RGBA {
  let rgba = converted.get(color);
  if (!rgba) {
    rgba = convert(color);
    converted.set(color, rgba);
  }
  return rgba;
}

/** Converts a palette's theme at once, and its other colours as they are asked for. */
export function engineColors(palette: Palette): EngineColors {
  const roles = ROLES.map((role) => {
    const color = palette.theme[role];
    const isTransparent = palette.transparent.includes(role);
    return [role, isTransparent ? RGBA.fromInts(color.r, color.g, color.b, 0) : rgbaOf(color)];
  });
  return {
    theme: Object.fromEntries(roles),
    ink: (color, ground) => rgbaOf(palette.ink(color, ground)),
    fade: (color, opacity, lowest) => rgbaOf(palette.fade(color, opacity, lowest)),
  };
}
