import { announceChange } from "../changes";
import { measureText, sliceCells } from "./runtime";

let method = "unicode";

/** Takes over the engine's word on how this terminal counts: `wcwidth`, as tmux does, goes by code points. */
export function followWidthMethod(given: string): void {
  if (method === given) return;
  method = given;
  announceChange();
}

/** Joined emoji, and the scripts that have spacing vowel signs. */
const DISPUTED = /[\u0900-\u0dff\u0f00-\u109f\u1780-\u17ff\ud83c]|\u200d|\ufe0f/;
const SPACING_SIGN = /\p{Mc}/gu;

/** The cells that a text takes in a terminal. */
export function textWidth(text: string): number {
  if (!DISPUTED.test(text)) return measureText(text);
  const signs = text.match(SPACING_SIGN)?.length ?? 0;
  const unsigned = signs > 0 ? text.replace(SPACING_SIGN, "") : text;
  if (method !== "wcwidth") return measureText(unsigned) + signs;
  // tmux draws what a joiner adds in the cells of what it joins.
  let width = signs;
  for (const codePoint of unsigned.replace(
    /\u200d\p{Extended_Pictographic}\p{Emoji_Modifier}?/gu,
    "",
  ))
    width += codePoint === "\u20e3" ? 0 : measureText(codePoint);
  return width;
}

/** The characters to which the engine would give other cells than the terminal does. Undefined where the text has none. */
export function disputedIn(text: string): RegExp | undefined {
  if (!DISPUTED.test(text) || method === "unicode-wide") return undefined;
  const pattern = method === "wcwidth" ? SIGNED_OR_JOINED : SIGNED;
  return text.search(pattern) < 0 ? undefined : pattern;
}

const SIGNED = /\p{L}\p{Mn}*\p{Mc}[\p{M}\u200c\u200d]*/gu;
const SIGNED_OR_JOINED = new RegExp(
  String.raw`${SIGNED.source}|\p{Extended_Pictographic}[\ufe0f\p{Emoji_Modifier}]?(?:\u200d\p{Extended_Pictographic}[\ufe0f\p{Emoji_Modifier}]?)+`,
  "gu",
);

export const padEnd = (text: string, width: number): string =>
  text + " ".repeat(Math.max(0, width - textWidth(text)));

export const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);

export function padFrames(frames: readonly string[]): readonly string[] {
  const width = widest(frames);
  return frames.map((frame) => padEnd(frame, width));
}

/** Texts in which each code unit is one cell: Latin letters, common punctuation, and the kit's lines, blocks and marks. */
const NARROW =
  /^[ -~\u00a1-\u00ac\u00ae-\u024f\u2010-\u2027\u2030-\u205e\u2212\u2500-\u25fc\u2713\u2717\u2800-\u28ff]*$/;

/** More code units than a cell holds, short of abuse. Looking no further keeps the cost apart from the text's length. */
const UNITS_PER_CELL = 16;

/** The longest run of whole characters from `start` that fits `width` cells. */
export function takeStart(text: string, width: number, start = 0): string {
  if (width <= 0) return "";
  if (width === Infinity) return text.slice(start);
  const simple = text.slice(start, start + width + 1);
  if (NARROW.test(simple)) return simple.slice(0, width);
  const window = text.slice(start, start + (width + 1) * UNITS_PER_CELL);
  return fitting(width, (cells) => sliceCells(window, cells));
}

/** The longest run of whole characters at the end of `text` that fits `width` cells. */
export function takeEnd(text: string, width: number): string {
  if (width === Infinity) return text;
  const window = text.slice(-(width + 1) * UNITS_PER_CELL);
  return fitting(width, (cells) => sliceCells(window, -cells));
}

/** A slice keeps a wide character that straddles its edge, and counts a joined emoji as one, so it may have to be narrower. */
function fitting(width: number, slice: (cells: number) => string): string {
  let best = "";
  for (let low = 1, high = width, cells = width; low <= high; cells = (low + high + 1) >> 1) {
    const taken = slice(cells);
    if (textWidth(taken) > width) high = cells - 1;
    else {
      best = taken;
      low = cells + 1;
    }
  }
  return best;
}

/** Cuts a text at its end, to so many cells. */
export function cutEnd(text: string, width: number, ellipsis = "…"): string {
  const whole = takeStart(text, width);
  if (whole.length === text.length) return text;
  return takeStart(text, width - ellipsis.length) + takeStart(ellipsis, width);
}

/** Cuts a path in the middle, so that the file's name stays. */
export function cutMiddle(path: string, width: number, ellipsis = "…"): string {
  if (takeStart(path, width).length === path.length) return path;
  const room = width - ellipsis.length;
  const name = /[\\/]?[^\\/]*[\\/]?$/.exec(path.slice(-1024))?.[0] ?? path;
  const longest = takeEnd(path, Math.min(room, Math.max(textWidth(name), Math.ceil(room * 0.6))));
  const folder = longest.search(/[\\/]/);
  const end =
    folder > 0 && longest.length - folder >= name.length ? longest.slice(folder) : longest;
  return takeStart(path, room - textWidth(end)) + takeStart(ellipsis, width) + end;
}
