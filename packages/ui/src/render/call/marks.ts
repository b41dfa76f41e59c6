import type { Outcome } from "#model";
import { basicColor } from "../theme/color";
import type { Glyphs } from "../theme/glyphs";
import type { Color } from "../theme/palette";
import { paletteFor } from "../theme/palette";
import type { ThemeRole } from "../theme/roles";
import { isAtWork } from "./at-work";

export const MARKS: Readonly<Partial<Record<Outcome, readonly [keyof Glyphs, ThemeRole]>>> = {
  waiting: ["waiting", "warning"],
  completed: ["completed", "success"],
  warning: ["warning", "warning"],
  ended: ["ended", "textMuted"],
  failed: ["failed", "error"],
  denied: ["denied", "warning"],
  cancelled: ["cancelled", "warning"],
  unfinished: ["unfinished", "warning"],
};

const REDS: readonly unknown[] = ["red", "maroon", "flamingo", "rosewater", "error", "diffRemoved"];
const GREENS: readonly unknown[] = ["green", "success", "diffAdded"];

/** Whether a colour is one of these roles, or else has the hue of this basic ANSI colour. */
function hasHue(color: Color, roles: readonly unknown[], slot: number): boolean {
  if (typeof color === "string" && !color.startsWith("#")) return roles.includes(color);
  if (typeof color === "number" && color < 16) return color % 8 === slot;
  return basicColor(paletteFor("mocha", "full").exact(color)) === slot;
}

export const isRed = (color: Color): boolean => hasHue(color, REDS, 1);

const isRedOrGreen = (color: Color): boolean => isRed(color) || hasHue(color, GREENS, 2);

/** A tool's colour beside a mark. Red and green there would say how the call went, and after a failure no colour is needed. */
export const labelColor = (color: Color = "info", outcome: Outcome): Color =>
  !isAtWork(outcome) && (outcome === "failed" || isRedOrGreen(color)) ? "text" : color;
