import type { Row, Span } from "../text/row";
import { rowText, safeLink } from "../text/row";
import { basicColor, isDark } from "../theme/color";
import type { Color, ColorDepth } from "../theme/palette";
import { paletteFor } from "../theme/palette";
import { readableSlot, YELLOW_ON_WHITE } from "../theme/roles";
import { colorDepth } from "../theme/settings";

export type AnsiOptions = {
  /** Default: `none` under `NO_COLOR`, `16` where standard output is a terminal with no more, and otherwise `full`. */
  colors?: ColorDepth;
};

const ATTRIBUTES = { bold: 1, italic: 3, underline: 4, inverse: 7, strikethrough: 9 } as const;

/** `base` is 30 for text, and 40 for a background. */
export const slotCode = (slot: number, base: number): string =>
  String(slot < 8 ? base + slot : base + 52 + slot);

function colorCode(color: Color | undefined, base: 30 | 40, depth: ColorDepth): string | undefined {
  if (color === undefined || depth === "none") return undefined;
  if (typeof color === "number" && color < 16) return slotCode(color, base);
  // A role that no theme has resolved takes the terminal's own colour.
  const exact = paletteFor("mocha", "16").exact(color);
  // Such text knows nothing of the terminal's background, so it takes no yellow.
  if (exact.terminal === 3) return slotCode(YELLOW_ON_WHITE, base);
  if (exact.terminal !== undefined)
    return typeof exact.terminal === "number" ? slotCode(exact.terminal, base) : undefined;
  if (depth === "full")
    return typeof color === "number"
      ? `${base + 8};5;${color}`
      : `${base + 8};2;${exact.r};${exact.g};${exact.b}`;
  const slot = base === 30 ? basicColor(exact) : undefined;
  // A dark colour is from a theme for a light terminal.
  return slot === undefined ? undefined : slotCode(readableSlot(slot, !isDark(exact)), base);
}

function spanToAnsi(span: Span, depth: ColorDepth): string {
  const attributes = Object.entries(ATTRIBUTES).flatMap(([name, code]) =>
    span[name as keyof Span] ? [code] : [],
  );
  const codes = [
    ...attributes,
    colorCode(span.color, 30, depth),
    colorCode(span.background, 40, depth),
  ].filter(Boolean);
  const isBare = codes.length === 0 || (span.text.trim() === "" && span.background === undefined);
  const text = isBare ? span.text : `\x1b[${codes.join(";")}m${span.text}\x1b[0m`;
  return safeLink(span.link) ? `\x1b]8;;${span.link}\x07${text}\x1b]8;;\x07` : text;
}

/** Rows as one text with colour codes, joined by line feeds. */
export function toAnsi(rows: readonly Row[], { colors = colorDepth() }: AnsiOptions = {}): string {
  const rowToAnsi = (row: Row): string => row.map((span) => spanToAnsi(span, colors)).join("");
  return rows.map((row) => rowToAnsi(row).trimEnd()).join("\n");
}

/** Rows as one bare text, joined by line feeds. */
export const toText = (rows: readonly Row[]): string =>
  rows.map((row) => rowText(row).trimEnd()).join("\n");
