import { RGBA } from "@opentui/core";

const linear = (channel: number): number => (channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4);

const luminance = (color: RGBA): number =>
  0.2126 * linear(color.r) + 0.7152 * linear(color.g) + 0.0722 * linear(color.b);

/** The WCAG contrast ratio, from 1 to 21. */
export function contrast(a: RGBA, b: RGBA): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** `from` at 0 and `to` at 1, as an opaque colour. The engine's own alpha blends against black on a default background. */
export function mix(from: RGBA, to: RGBA, amount: number): RGBA {
  const channel = (a: number, b: number): number => Math.round((a + (b - a) * amount) * 255);
  return RGBA.fromInts(channel(from.r, to.r), channel(from.g, to.g), channel(from.b, to.b));
}

export const isDark = (background: RGBA): boolean => luminance(background) < 0.18;

const STEPS = 64;

/** The least amount of `to` in `from` that reaches `ratio` against every one of `grounds`. */
export function leastMix(from: RGBA, to: RGBA, grounds: readonly RGBA[], ratio: number): number {
  for (let step = 0; step < STEPS; step++) {
    const color = mix(from, to, step / STEPS);
    if (grounds.every((ground) => contrast(color, ground) >= ratio)) return step / STEPS;
  }
  return 1;
}

/** `color`, lightened on dark grounds or darkened on light ones, just enough to reach `ratio`. */
export function readable(color: RGBA, grounds: readonly [RGBA, ...RGBA[]], ratio: number): RGBA {
  const extreme = isDark(grounds[0]) ? RGBA.fromInts(255, 255, 255) : RGBA.fromInts(0, 0, 0);
  return mix(color, extreme, leastMix(color, extreme, grounds, ratio));
}
