import { escapeMarkup, FONTS } from "../markup";
import type { Surround } from "../picture";
import { CELL, FONT_SIZE } from "./shapes";

const MARGIN = 10;
const TITLE_HEIGHT = 38;
const RADIUS = 10;

export const widthOf = ({ columns }: Surround): number => columns * CELL.width + 2 * MARGIN;

const topOf = (line: number): number =>
  line === 0 ? (TITLE_HEIGHT - CELL.height) / 2 : TITLE_HEIGHT + MARGIN + (line - 1) * CELL.height;

/** Puts shapes on a line of the window. Line 0 is its title. */
export const onLine = (line: number, shapes: string): string =>
  shapes && `<g transform="translate(${MARGIN} ${topOf(line) + CELL.baseline})">${shapes}</g>\n`;

/** A whole document: a window of `lines`, around `content`. */
export function windowSvg(
  surround: Surround,
  lines: number,
  styles: string,
  content: string,
): string {
  const width = widthOf(surround);
  const height = topOf(Math.max(1, lines)) + MARGIN;
  const outline = `x=".5" y=".5" width="${width - 1}" height="${height - 1}" rx="${RADIUS}"`;
  const corner = `a${RADIUS} ${RADIUS} 0 0 1 ${RADIUS}`;
  const band = `M.5 ${TITLE_HEIGHT}V${RADIUS + 0.5}${corner} ${-RADIUS}H${width - RADIUS - 0.5}${corner} ${RADIUS}V${TITLE_HEIGHT}z`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" xml:space="preserve">`,
    `<title>${escapeMarkup(surround.label)}</title>`,
    `<style>text{font-family:${FONTS};font-size:${FONT_SIZE}px;font-variant-ligatures:none;text-rendering:geometricPrecision;white-space:pre}${styles}</style>`,
    `<rect ${outline} fill="${surround.background}"/><path d="${band}" fill="${surround.panel}"/>`,
    `<rect ${outline} fill="none" stroke="${surround.border}"/>`,
    // A viewer may be wider than the picture, and only an inner viewport clips what lies beside it.
    `<svg width="${width}" height="${height}">\n${content}</svg></svg>\n`,
  ].join("\n");
}
