import { createChanges } from "../changes";
import { isAscii } from "../theme/glyphs";
import { measureText, sliceCells } from "./runtime";

const changes = createChanges();
let countsCodePoints = false;

/** Some terminals, tmux among them, give each code point of a joined emoji its own cells, and the engine follows them. */
export function followWidthMethod(method: string): void {
  if (countsCodePoints === (method === "wcwidth")) return;
  countsCodePoints = !countsCodePoints;
  changes.announce();
}

const JOINED = /\u200d|\ufe0f|\p{Emoji_Modifier}/u;

export function textWidth(text: string): number {
  if (!JOINED.test(text)) return measureText(text);
  changes.track();
  if (!countsCodePoints) return measureText(text);
  let width = 0;
  for (const codePoint of text) width += measureText(codePoint);
  return width;
}

export const padEnd = (text: string, width: number): string => text + " ".repeat(Math.max(0, width - textWidth(text)));

export const padStart = (text: string, width: number): string =>
  " ".repeat(Math.max(0, width - textWidth(text))) + text;

export const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);

export function padFrames(frames: readonly string[]): readonly string[] {
  const width = widest(frames);
  return frames.map((frame) => padEnd(frame, width));
}

/** More code units than a cell holds, short of abuse. Looking no further keeps the cost apart from the text's length. */
const UNITS_PER_CELL = 16;

/** The longest run of whole characters from `start` that fits `width` cells. */
export function takeStart(text: string, width: number, start = 0): string {
  if (width <= 0) return "";
  const simple = text.slice(start, start + width + 1);
  if (isAscii(simple)) return simple.slice(0, width);
  const window = text.slice(start, start + (width + 1) * UNITS_PER_CELL);
  return fitting(width, (cells) => sliceCells(window, cells));
}

/** The longest run of whole characters at the end of `text` that fits `width` cells. */
export function takeEnd(text: string, width: number): string {
  const window = text.slice(-(width + 1) * UNITS_PER_CELL);
  return fitting(width, (cells) => sliceCells(window, -cells));
}

/** A slice keeps a wide character that straddles its edge, and counts a joined emoji as one, so it may have to be narrower. */
function fitting(width: number, slice: (cells: number) => string): string {
  let best = "";
  for (let [low, high, cells] = [1, width, width]; low <= high; cells = (low + high + 1) >> 1) {
    const taken = slice(cells);
    if (textWidth(taken) > width) high = cells - 1;
    else [best, low] = [taken, cells + 1];
  }
  return best;
}

export function cutEnd(text: string, width: number, ellipsis: string): string {
  const whole = takeStart(text, width);
  if (whole.length === text.length) return text;
  return takeStart(text, width - ellipsis.length) + takeStart(ellipsis, width);
}

/** Cuts a path in the middle, so that the file's name stays. */
export function cutMiddle(path: string, width: number, ellipsis: string): string {
  if (takeStart(path, width).length === path.length) return path;
  const room = width - ellipsis.length;
  const name = /[\\/]?[^\\/]*[\\/]?$/.exec(path.slice(-1024))?.[0] ?? path;
  const longest = takeEnd(path, Math.min(room, Math.max(textWidth(name), Math.ceil(room * 0.6))));
  const folder = longest.search(/[\\/]/);
  const end = folder > 0 && longest.length - folder >= name.length ? longest.slice(folder) : longest;
  return takeStart(path, room - textWidth(end)) + takeStart(ellipsis, width) + end;
}
