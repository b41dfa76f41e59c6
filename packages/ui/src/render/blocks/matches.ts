import { oneLine } from "#text";
import { relativeTo } from "../text/paths";
import type { Row } from "../text/row";
import { findRanges, markRanges, muted, spaces } from "../text/row";
import { textLines } from "../text/terminal-text";
import { hang, wrapRow } from "../text/wrap";
import type { BlockLayout, MatchesBlock } from "./types";

function markedRanges(text: string, marked: readonly string[]): [number, number][] {
  const ranges = marked
    .flatMap((needle) => findRanges(text, needle))
    .sort((a, b) => a[0] - b[0] || b[1] - a[1]);
  let end = 0;
  return ranges.filter((range) => {
    const isFree = range[0] >= end;
    if (isFree) end = range[1];
    return isFree;
  });
}

/** A search's matches, grouped by file, with the hit marked. */
export function matchRows(
  { files, marked = [], notes = [] }: MatchesBlock,
  { width, folder }: BlockLayout,
): Row[] {
  const rows = files.flatMap(({ path, lines }) => {
    const gutter = lines.reduce((most, { number }) => Math.max(most, number.length), 2) + 4;
    const title = path
      ? wrapRow([{ text: relativeTo(oneLine(path), folder), color: "secondary" }], width)
      : [];
    const found = lines.flatMap(({ number, text, isContext }) => {
      const code = textLines(text).join(" ").trim();
      const row = isContext
        ? [muted(code)]
        : markRanges([{ text: code }], markedRanges(code, marked), { color: "red", bold: true });
      return hang(
        wrapRow(row, width - gutter),
        [muted(`${oneLine(number)}  `.padStart(gutter))],
        [spaces(gutter)],
      );
    });
    return [...title, ...found];
  });
  return [...rows, ...notes.flatMap((note) => wrapRow([muted(oneLine(note))], width))];
}
