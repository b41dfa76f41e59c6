/** An opaque colour, in channels from 0 to 255. With `terminal`, it stands for one of the terminal's own. */
export type Rgb = {
  readonly r: number;
  readonly g: number;
  readonly b: number;
  readonly terminal?: number | "text" | "background";
};

/** OpenTUI's `RGBA`, or anything else that gives its channels in this way. */
export type RgbaLike = {
  toInts(): readonly [number, number, number, number];
  readonly intent?: string;
  readonly slot?: number;
};

export const HEX_COLOR = /^#(?:[0-9a-f]{3,4}|[0-9a-f]{6}|[0-9a-f]{8})$/i;

/** Whether a value that an author gave is a hex colour or an `RGBA`. */
export const isColor = (color: string | RgbaLike): boolean =>
  typeof color === "string" ? HEX_COLOR.test(color) : typeof color?.toInts === "function";

/** The four channels of a colour, with its alpha last. */
export function channelsOf(color: string | RgbaLike): readonly number[] {
  if (typeof color !== "string") return color.toInts();
  const digits = color.length <= 5 ? color.slice(1).replace(/./g, "$&$&") : color.slice(1);
  return (`${digits}ff`.match(/../g) ?? []).slice(0, 4).map((pair) => Number.parseInt(pair, 16));
}

export function rgbOf(color: string | RgbaLike): Rgb {
  const [r = 0, g = 0, b = 0] = channelsOf(color);
  return typeof color !== "string" && color.intent === "indexed"
    ? { r, g, b, terminal: color.slot }
    : { r, g, b };
}

export const hexOf = ({ r, g, b }: Rgb): `#${string}` =>
  `#${((1 << 24) | (r << 16) | (g << 8) | b).toString(16).slice(1)}`;

const grey = (level: number): Rgb => ({ r: level, g: level, b: level });

/** The usual value of one of the 256 ANSI colours. */
export function ansiColor(index: number): Rgb {
  if (index === 7) return grey(192);
  if (index === 8) return grey(128);
  if (index >= 232) return grey(8 + (index - 232) * 10);
  const full = index < 8 ? 128 : 255;
  const basic = (bit: number): number => (index & bit ? full : 0);
  if (index < 16) return { r: basic(1), g: basic(2), b: basic(4) };
  const level = (unit: number): number => {
    const step = Math.floor((index - 16) / unit) % 6;
    return step && 55 + 40 * step;
  };
  return { r: level(36), g: level(6), b: level(1) };
}

/** The basic ANSI colour of the same hue. Undefined for a grey, which is best left to the terminal's text colour. */
export function basicColor({ r, g, b }: Rgb): number | undefined {
  const high = Math.max(r, g, b);
  const low = Math.min(r, g, b);
  if (high - low < 48) return undefined;
  const isOn = (channel: number): number => Number(channel - low > (high - low) * 0.35);
  return isOn(r) + 2 * isOn(g) + 4 * isOn(b);
}

function linear(channel: number): number {
  const share = channel / 255;
  return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
}

const luminance = ({ r, g, b }: Rgb): number =>
  0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b);

/** The WCAG contrast ratio, from 1 to 21. */
export function contrast(a: Rgb, b: Rgb): number {
  const ratio = (luminance(a) + 0.05) / (luminance(b) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** `from` at 0 and `to` at 1. The engine's own alpha is not used, as it blends against black on a default background. */
export function mix(from: Rgb, to: Rgb, amount: number): Rgb {
  const channel = (a: number, b: number): number => Math.round(a + (b - a) * amount);
  return { r: channel(from.r, to.r), g: channel(from.g, to.g), b: channel(from.b, to.b) };
}

export const isDark = (background: Rgb): boolean => luminance(background) < 0.18;

const STEPS = 64;

/** The least amount of `to` in `from` that reaches `ratio` against every one of `grounds`. */
export function leastMix(from: Rgb, to: Rgb, grounds: readonly Rgb[], ratio: number): number {
  for (let step = 0; step < STEPS; step++) {
    const color = mix(from, to, step / STEPS);
    if (grounds.every((ground) => contrast(color, ground) >= ratio)) return step / STEPS;
  }
  return 1;
}

/** `color`, lightened on dark grounds or darkened on light ones, just enough to reach `ratio`. */
export function readable(color: Rgb, grounds: readonly [Rgb, ...Rgb[]], ratio: number): Rgb {
  const extreme = rgbOf(isDark(grounds[0]) ? "#fff" : "#000");
  return mix(color, extreme, leastMix(color, extreme, grounds, ratio));
}
