import type { RGBA } from "@opentui/core";
import { type Line, lineText, type Span } from "../../../../packages/ui/src/text/line";
import { type Color, paletteFor } from "../../../../packages/ui/src/theme/palette";

const ATTRIBUTES = { bold: 1, italic: 3, underline: 4, inverse: 7, strikethrough: 9 } as const;

const slotCode = (slot: number, base: 30 | 40): string => String(slot < 8 ? base + slot : base + 52 + slot);

function colorCode(color: Color | undefined, base: 30 | 40): string | undefined {
  if (color === undefined) return undefined;
  if (typeof color === "number") return color < 16 ? slotCode(color, base) : `${base + 8};5;${color}`;
  const exact: RGBA = paletteFor("mocha", "16").exact(color);
  if (exact.intent === "default") return undefined;
  return exact.intent === "indexed"
    ? slotCode(exact.slot, base)
    : `${base + 8};2;${exact.toInts().slice(0, 3).join(";")}`;
}

function colored(span: Span): string {
  const attributes = Object.entries(ATTRIBUTES).flatMap(([name, code]) => (span[name as keyof Span] ? [code] : []));
  const codes = [...attributes, colorCode(span.color, 30), colorCode(span.background, 40)].filter(Boolean);
  return codes.length > 0 && span.text ? `\x1b[${codes.join(";")}m${span.text}\x1b[0m` : span.text;
}

/** A line for standard output: in the terminal's own colours, or bare where it is piped or colour is off. */
export function lineForOutput(line: Line): string {
  const hasColor = process.stdout.isTTY && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return hasColor ? line.map(colored).join("") : lineText(line);
}
