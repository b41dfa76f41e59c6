import type { Outcome } from "#model";
import { isAtWork } from "#model/internal";
import { basicColor } from "../theme/color";
import type { Glyphs } from "../theme/glyphs";
import type { Color } from "../theme/palette";
import { paletteFor } from "../theme/palette";
import type { ThemeRole } from "../theme/roles";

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

const REDS_AND_GREENS: readonly unknown[] = [
  "red",
  "maroon",
  "flamingo",
  "rosewater",
  "error",
  "diffRemoved",
  "green",
  "success",
  "diffAdded",
];

function isRedOrGreen(color: Color): boolean {
  if (typeof color === "string" && !color.startsWith("#")) return REDS_AND_GREENS.includes(color);
  const slot = basicColor(paletteFor("mocha", "full").exact(color));
  return typeof color === "number" && color < 16
    ? color % 8 === 1 || color % 8 === 2
    : slot === 1 || slot === 2;
}

/** A tool's colour beside a mark. Red and green there would say how the call went, and after a failure no colour is needed. */
export const labelColor = (color: Color = "info", outcome: Outcome): Color =>
  !isAtWork(outcome) && (outcome === "failed" || isRedOrGreen(color)) ? "text" : color;
