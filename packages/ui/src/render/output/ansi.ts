import { safeLink } from "#text";
import type { Row, Span } from "../text/row";
import { rowText } from "../text/row";
import type { Rgb } from "../theme/color";
import { ansiColor, basicColor, isDark } from "../theme/color";
import type { Color, ColorDepth } from "../theme/palette";
import { paletteFor } from "../theme/palette";
import { readableSlot, YELLOW_ON_WHITE } from "../theme/roles";
import { colorDepth, lacksTrueColor } from "../theme/settings";

type AnsiDepth = ColorDepth | "256";

export type AnsiOptions = {
  /**
   * Default: `none` under `NO_COLOR`. Where standard output is a terminal, what that announces: `full`, `256` or `16`.
   * Otherwise `full`.
   */
  colors?: AnsiDepth;
};

const ATTRIBUTES = [
  ["bold", 1],
  ["italic", 3],
  ["underline", 4],
  ["inverse", 7],
  ["strikethrough", 9],
] as const;

const SIX_DIGITS = /^#[\da-f]{6}$/;

/** `base` is 30 for text, and 40 for a background. */
export const slotCode = (slot: number, base: number): string =>
  String(slot < 8 ? base + slot : base + 52 + slot);

/** The nearest of the 240 colours that follow the terminal's own sixteen: a cube of six steps a side, then 24 greys. */
function nearestIndex({ r, g, b }: Rgb): number {
  const step = (value: number): number =>
    value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40));
  const inCube = 16 + 36 * step(r) + 6 * step(g) + step(b);
  const grey = 232 + Math.max(0, Math.min(23, Math.round(((r + g + b) / 3 - 8) / 10)));
  const distance = (index: number): number => {
    const near = ansiColor(index);
    return Math.hypot(near.r - r, near.g - g, near.b - b);
  };
  return distance(grey) < distance(inCube) ? grey : inCube;
}

/** How many colours standard output is known to take. */
export function announcedDepth(): AnsiDepth {
  const depth = colorDepth();
  return depth === "full" && lacksTrueColor() ? "256" : depth;
}

function colorCode(color: Color | undefined, base: 30 | 40, depth: AnsiDepth): string | undefined {
  if (color === undefined || depth === "none") return undefined;
  if (typeof color === "number" && color < 16) return slotCode(color, base);
  // Nearly every colour of a frame is of this kind.
  if (depth === "full" && typeof color === "string" && SIX_DIGITS.test(color)) {
    const value = Number.parseInt(color.slice(1), 16);
    return `${base + 8};2;${value >> 16};${(value >> 8) & 255};${value & 255}`;
  }
  // A role that no theme has resolved takes the terminal's own colour.
  const exact = paletteFor("mocha", "16").exact(color);
  // Such text knows nothing of the terminal's background, so it takes no yellow.
  if (exact.terminal === 3) return slotCode(YELLOW_ON_WHITE, base);
  if (exact.terminal !== undefined)
    return typeof exact.terminal === "number" ? slotCode(exact.terminal, base) : undefined;
  if (depth !== "16" && typeof color === "number") return `${base + 8};5;${color}`;
  if (depth === "full") return `${base + 8};2;${exact.r};${exact.g};${exact.b}`;
  if (depth === "256") return `${base + 8};5;${nearestIndex(exact)}`;
  const slot = base === 30 ? basicColor(exact) : undefined;
  // A dark colour is from a theme for a light terminal.
  return slot === undefined ? undefined : slotCode(readableSlot(slot, !isDark(exact)), base);
}

function codesOf(span: Span, depth: AnsiDepth): string {
  if (span.background === undefined && span.text.trim() === "") return "";
  const codes: (number | string | undefined)[] = [];
  for (const [name, code] of ATTRIBUTES) if (span[name]) codes.push(code);
  codes.push(colorCode(span.color, 30, depth), colorCode(span.background, 40, depth));
  return codes.filter(Boolean).join(";");
}

function spanToAnsi(span: Span, depth: AnsiDepth): string {
  const codes = codesOf(span, depth);
  const text = codes === "" ? span.text : `\x1b[${codes}m${span.text}\x1b[0m`;
  return safeLink(span.link) ? `\x1b]8;;${span.link}\x07${text}\x1b]8;;\x07` : text;
}

/** Rows as one text with colour codes, joined by line feeds. */
export function toAnsi(
  rows: readonly Row[],
  { colors = announcedDepth() }: AnsiOptions = {},
): string {
  const rowToAnsi = (row: Row): string => row.map((span) => spanToAnsi(span, colors)).join("");
  return rows.map((row) => rowToAnsi(row).trimEnd()).join("\n");
}

/** Rows as one bare text, joined by line feeds. */
export const toText = (rows: readonly Row[]): string =>
  rows.map((row) => rowText(row).trimEnd()).join("\n");
