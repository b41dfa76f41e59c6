import type { Fields } from "#model";
import { compareTexts } from "#model";
import { parseExactDiff } from "#model/internal";
import { asFields, asString, asText, isFields, revealText } from "#text";
import { diffRows } from "../blocks/diff";
import { valueRows } from "../blocks/key-values";
import { blockRows } from "../blocks/rows";
import type { Block, BlockLayout } from "../blocks/types";
import { relativeTo } from "../text/paths";
import { markRanges, muted, type Row, rowText, spaces } from "../text/row";
import { textLines } from "../text/terminal-text";
import { hang, wrapRow, wrapWords } from "../text/wrap";

const DIFF_COLORS: Record<string, Row[number]["color"]> = { "+": "diffAdded", "-": "diffRemoved" };

/** The fields that a diff of the call may spell out already. */
const IN_DIFF = [
  "oldString",
  "newString",
  "old_string",
  "new_string",
  "edits",
  "patchText",
  "diff",
  "content",
];
/** Two lines that only name the file, as the two after them do. */
const BANNER = /^Index: (.*)\n=+\n(?=--- \1)/;
const DEEPEST = 6;
const NAMES_PATHS = /(?:paths?|locations?|files?)$/i;
/** Other arguments stand before the change as far as they fit these rows, and after it otherwise. */
const LEADING_ROWS = 3;

/** What a request asks for. */
export type Request = {
  input: Fields;
  diff: string;
  /** The whole file that the call would replace. */
  before?: string;
  /** What the agent says that it asks for, where that is news. */
  title?: string;
  /** What the tool's renderer has to say. */
  blocks?: readonly Block[];
};

type Field = [key: string, value: unknown];

function reveal(value: unknown, depth: number): unknown {
  if (typeof value === "string") return revealText(value);
  if (typeof value !== "object" || value === null) return value;
  if (depth >= DEEPEST) return revealText(asText(value));
  if (!isFields(value)) return (value as unknown[]).map((item) => reveal(item, depth + 1));
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [revealText(key), reveal(item, depth + 1)]),
  );
}

/** The diff is the agent's word too, so a field is only left out where the diff really holds all of it. */
function isSpelledOut(value: unknown, diff: string): boolean {
  const texts = Array.isArray(value)
    ? value.flatMap((edit) => Object.values(asFields(edit)))
    : [value];
  const rows = new Set(diff.split("\n").map((row) => row.slice(1)));
  const isHeld = (text: unknown): boolean =>
    typeof text === "string" &&
    text.split("\n").every((line) => rows.has(line) || diff.includes(line));
  return diff !== "" && texts.every(isHeld);
}

function markRevealed(line: Row): Row {
  const ranges = Array.from(
    rowText(line).matchAll(/<U\+[0-9A-F]{4,6}>/g),
    (found) => [found.index, found.index + found[0].length] as const,
  );
  return markRanges(line, ranges, { color: "warning", inverse: true });
}

/** A highlighted diff where the parser has understood every changed line, and otherwise the diff as it was sent. */
function changeRows(given: string, path: string | undefined, layout: BlockLayout): readonly Row[] {
  const diff = revealText(given.replaceAll("\r\n", "\n")).replace(BANNER, "").trimEnd();
  const files = parseExactDiff(diff);
  const shown = new Set(files.flatMap(({ lines }) => lines.map(({ text }) => text)));
  const isHeader = (line: string): boolean =>
    /^(?:@@|\\ |\*\*\* (?:Begin|End|Add|Update|Delete|Move) |--- |\+\+\+ |diff --git |index )/.test(
      line,
    );
  const isWhole =
    files.length > 0 &&
    diff.split("\n").every((line) => isHeader(line) || shown.has(line.slice(1)) || shown.has(line));
  if (isWhole) {
    // The diff may name another file than the arguments do.
    const isTitled = files.some(
      (file) => file.path !== "" && file.path !== path && !path?.endsWith(`/${file.path}`),
    );
    return diffRows(files, { ...layout, path, isTitled });
  }
  return textLines(diff).flatMap((text) =>
    wrapRow([{ text, color: DIFF_COLORS[text.charAt(0)] ?? "textMuted" }], layout.width),
  );
}

const spelled = (key: string): string => key.replaceAll("_", "").toLowerCase();

/** Whether the diff holds every line that differs between a call's old and new text, which may be whole files. */
function holdsChange(oldString: unknown, newString: unknown, diff: string): boolean {
  if (diff === "" || typeof oldString !== "string" || typeof newString !== "string") return false;
  const changedLines = (text: string): string =>
    text
      .split("\n")
      .filter((line) => /^[+-]/.test(line) && !/^(?:---|\+\+\+) /.test(line))
      .join("\n");
  const changed = changedLines(diff);
  return changed !== "" && changed === changedLines(compareTexts(oldString, newString));
}

/** The arguments that the command and the diff do not already say. */
function otherFields({ input, diff, before }: Request): Field[] {
  const fields = Object.entries(input);
  const isChangeHeld = holdsChange(input.oldString, input.newString, diff);
  const isContentHeld = holdsChange(before ?? input.oldString, input.content, diff);
  return fields.filter(([key, value], index) => {
    // Adapters keep an agent's own name for a field beside the built-in's.
    const isTwin = ([name, same]: Field): boolean =>
      Object.is(same, value) && spelled(name) === spelled(key);
    if (fields.findIndex(isTwin) !== index) return false;
    if (key === "command") return typeof value !== "string";
    if (spelled(key) === "replaceall") return value !== false || diff === "";
    if (isChangeHeld && (key === "oldString" || key === "newString")) return false;
    if (isContentHeld && key === "content") return false;
    return !(IN_DIFF.includes(key) && isSpelledOut(value, diff));
  });
}

function commandRows(command: unknown, width: number): Row[] {
  if (typeof command !== "string") return [];
  const lines = textLines(revealText(command));
  const rows = lines.flatMap((text) => wrapRow([{ text, bold: true }], width - 2));
  return hang(rows, [muted("$ ")], [spaces(2)]);
}

const fieldRows = (fields: readonly Field[], width: number): readonly Row[] =>
  fields.length > 0 ? valueRows(reveal(Object.fromEntries(fields), 0), width) : [];

/** Splits arguments into those that come before the change, which are its paths and a few short ones, and the rest. */
function splitFields(fields: readonly Field[], width: number): [Field[], Field[]] {
  const leading = fields.filter(([key]) => NAMES_PATHS.test(key));
  const trailing: Field[] = [];
  let left = LEADING_ROWS;
  for (const field of fields.filter(([key]) => !NAMES_PATHS.test(key))) {
    const height = fieldRows([field], width).length;
    if (height > left) {
      trailing.push(field);
      continue;
    }
    leading.push(field);
    left -= height;
  }
  return [leading, trailing];
}

function rendererRows(blocks: readonly Block[], layout: BlockLayout): Row[] {
  return blocks.flatMap((block) => {
    try {
      return blockRows({ ...block, full: true }, layout);
    } catch (error) {
      const note = revealText(`The renderer failed: ${asText(error)}`).replace(/\s+/g, " ");
      return wrapWords([{ text: note, color: "warning" }], layout.width);
    }
  });
}

/** A text of the agent's, with nothing hidden, on one line. */
export const shownLine = (text: string): string => revealText(text).replace(/[\n\t]/g, " ");

/** All that a request would approve, with nothing cut. It leads with what would change. */
export function permissionRows(request: Request, layout: BlockLayout): Row[] {
  const { input, diff, title = "", blocks = [] } = request;
  const { width, folder } = layout;
  const path = asString(input.filePath);
  // Over a diff, the path needs no label.
  const heading = diff === "" ? undefined : path;
  const fields = otherFields(request).filter(
    ([key, value]) => !(spelled(key) === "filepath" && value === heading),
  );
  const [leading, trailing] = splitFields(fields, width);
  const titleRows = title === "" ? [] : wrapWords([{ text: shownLine(title) }], width);
  const isTitleShort = titleRows.length <= 1;
  const pathRow = heading && [{ text: shownLine(relativeTo(heading, folder)), bold: true }];
  const change = [...(diff ? changeRows(diff, path, layout) : []), ...rendererRows(blocks, layout)];
  return [
    ...(isTitleShort ? titleRows : []),
    ...commandRows(input.command, width),
    ...(pathRow ? wrapRow(pathRow, width) : []),
    ...fieldRows(change.length > 0 ? leading : [...leading, ...trailing], width),
    ...change,
    ...(change.length > 0 ? fieldRows(trailing, width) : []),
    ...(isTitleShort ? [] : titleRows),
  ].map(markRevealed);
}
