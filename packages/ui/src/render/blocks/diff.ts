import { countChanges, formatNumber } from "#model";
import type { DiffFile, DiffLine } from "#model/internal";
import { oneLine } from "#text";
import { landChanges } from "../motion/changed-rows";
import { highlight, languageOf } from "../text/highlight";
import { relativeTo } from "../text/paths";
import { markRanges, muted, padRow, type Row, spaces } from "../text/row";
import { textLines } from "../text/terminal-text";
import { hangInMargin, unwrapped, wrapRow } from "../text/wrap";
import { punctuate } from "../theme/glyphs";
import { changedWords } from "./changed-words";
import { hiddenNote } from "./excerpt";
import type { BlockLayout } from "./types";

export type DiffLayout = BlockLayout & {
  sideBySide?: boolean;
  /** Names each file, also where there is only one. */
  isTitled?: boolean;
  /** How many lines of each file to show. Default: all. */
  most?: number;
  /** Picks the grammar where the diff names no file. */
  path?: string;
};

const LOOKS = {
  add: { sign: "+", color: "diffAdded", background: "diffAddedBackground" },
  remove: { sign: "-", color: "diffRemoved", background: "diffRemovedBackground" },
  context: { sign: " ", color: "textMuted", background: undefined },
} as const;

/** How many rows a long line may take in a diff that is cut short. */
const ROWS_PER_LINE = 4;
/** How many files a diff that is cut short shows. */
const MOST_FILES = 8;

export type HighlightedLine = DiffLine & { code: Row };

/** Each side is highlighted as a text of its own, so that a string or a comment can span lines. */
export function highlightDiff(
  lines: readonly DiffLine[],
  language: string | undefined,
  isPlain = false,
  tidy = (text: string): string => textLines(text).join(" "),
): HighlightedLine[] {
  const clean = lines.map((line) => ({ ...line, text: tidy(line.text) }));
  const side = (without: DiffLine["kind"]): Iterator<Row, undefined> =>
    highlight(
      clean.filter((line) => line.kind !== without).map((line) => line.text),
      isPlain ? undefined : language,
    ).values();
  const before = side("add");
  const after = side("remove");
  const words = changedWords(isPlain ? [] : clean);
  return clean.map((line, index) => {
    const old = line.kind === "add" ? undefined : before.next().value;
    const code = (line.kind === "remove" ? old : after.next().value) ?? [];
    return {
      ...line,
      code: markRanges(code, words.get(index) ?? [], {
        emphasis: line.kind === "add" ? "diffAdded" : "diffRemoved",
      }),
    };
  });
}

function cell(
  line: HighlightedLine,
  number: number | undefined,
  digits: number,
  width: number,
  layout: DiffLayout,
): Row[] {
  if (line.kind === "gap") return [[muted(layout.glyphs.gap.padStart(Math.max(1, digits)))]];
  const { sign, color, background } = LOOKS[line.kind];
  const gutter = `${digits > 0 ? `${String(number ?? "").padStart(digits)} ` : ""}${sign} `;
  const rows = wrapRow(line.code, width - gutter.length, {
    most: layout.most && ROWS_PER_LINE + 1,
  });
  if (layout.most && rows.length > ROWS_PER_LINE)
    rows[ROWS_PER_LINE] = [muted(layout.glyphs.ellipsis)];
  const hung = hangInMargin(rows, [{ text: gutter, color }], [spaces(gutter.length)]);
  return background
    ? hung.map((row) => padRow(row, width).map((span) => ({ background, ...span })))
    : hung;
}

/** Puts each run of removed lines beside the run of added lines that follows it. */
function pairUp(
  lines: readonly HighlightedLine[],
): { left?: HighlightedLine; right?: HighlightedLine }[] {
  const pairs: { left?: HighlightedLine; right?: HighlightedLine }[] = [];
  let unmatched = 0;
  for (const line of lines) {
    const waiting = pairs[unmatched];
    if (line.kind === "add" && waiting) waiting.right = line;
    else if (line.kind === "add") pairs.push({ right: line });
    else pairs.push(line.kind === "remove" ? { left: line } : { left: line, right: line });
    if (line.kind === "add") unmatched += 1;
    else if (line.kind !== "remove") unmatched = pairs.length;
  }
  return pairs;
}

function fileRows(file: DiffFile, layout: DiffLayout): Row[] {
  const { width, glyphs, most = Number.POSITIVE_INFINITY } = layout;
  const kept = file.lines.length <= most + 1 ? file.lines : file.lines.slice(0, most);
  const lines = highlightDiff(kept, languageOf(file.path || layout.path), layout.isPlain);
  const highest = kept.reduce((top, line) => Math.max(top, line.before ?? 0, line.after ?? 0), 0);
  const digits = highest > 0 ? String(highest).length : 0;
  const rest =
    kept === file.lines ? [] : [hiddenNote(file.lines.length - kept.length, "below", glyphs)];

  const hasBothSides =
    kept.some((line) => line.kind === "add") && kept.some((line) => line.kind === "remove");
  if (!layout.sideBySide || !hasBothSides) {
    return [
      ...lines.flatMap((line) => cell(line, line.after ?? line.before, digits, width, layout)),
      ...rest,
    ];
  }
  const half = Math.floor((width - 3) / 2);
  const rows = pairUp(lines).flatMap(({ left, right }) => {
    const before = left ? cell(left, left.before, digits, half, layout) : [];
    const after = right ? cell(right, right.after, digits, half, layout) : [];
    return Array.from({ length: Math.max(before.length, after.length) }, (_, row): Row => {
      return [
        ...padRow(unwrapped(before[row]), half),
        { text: ` ${glyphs.guide} `, color: "border" },
        ...unwrapped(after[row]),
      ];
    });
  });
  return [...rows, ...rest];
}

/** What follows a file's name, for each kind of change. */
export const CHANGE_NOTES = { add: " new", update: "", delete: " deleted" };

/** ` +3 −1`, without a figure that is zero. */
export function changeFigures(files: readonly DiffFile[], glyphs: DiffLayout["glyphs"]): Row {
  const { added, removed } = countChanges(files);
  return [
    { text: added ? ` +${formatNumber(added)}` : "", color: "diffAdded" },
    { text: removed ? punctuate(` −${formatNumber(removed)}`, glyphs) : "", color: "diffRemoved" },
  ];
}

/** A file gets a title where there are several, or where its lines do not tell the whole change. */
export function diffTitle(
  file: DiffFile,
  files: readonly DiffFile[],
  layout: DiffLayout,
): Row | undefined {
  const saysMore = file.change === "delete" || (file.movedTo ?? file.note) !== undefined;
  if (!layout.isTitled && files.length === 1 && !saysMore) return undefined;
  const path = (name: string): string => relativeTo(oneLine(name), layout.folder);
  const note = file.movedTo ? ` moved to ${path(file.movedTo)}` : CHANGE_NOTES[file.change];
  return [
    { text: path(file.path), bold: true },
    muted(file.note ? `${note}${file.path ? " " : ""}${oneLine(file.note)}` : note),
    ...changeFigures([file], layout.glyphs),
  ];
}

/** A diff as styled rows. */
export function diffRows(files: readonly DiffFile[], layout: DiffLayout): Row[] {
  const shown = layout.most ? files.slice(0, MOST_FILES) : files;
  const resting = shown.flatMap((file) => {
    const title = diffTitle(file, files, layout);
    return [...(title ? wrapRow(title, layout.width) : []), ...fileRows(file, layout)];
  });
  const rows = landChanges(resting, layout.endedAt);
  const others = files.length - shown.length;
  return others > 0
    ? [...rows, [muted(`${layout.glyphs.ellipsis} ${formatNumber(others)} more files`)]]
    : rows;
}
