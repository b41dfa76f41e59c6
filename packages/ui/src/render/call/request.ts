import type { Fields } from "#model";
import { asFields, asText, revealText } from "#model";
import { asString, isFields, parseExactDiff } from "#model/internal";
import { diffRows } from "../blocks/diff";
import { valueRows } from "../blocks/key-values";
import type { BlockLayout } from "../blocks/types";
import { markRanges, muted, type Row, rowText, spaces } from "../text/row";
import { textLines } from "../text/terminal-text";
import { hang, wrapRow } from "../text/wrap";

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
    wrapRow(
      [
        {
          text,
          color: text.startsWith("+")
            ? "diffAdded"
            : text.startsWith("-")
              ? "diffRemoved"
              : "textMuted",
        },
      ],
      layout.width,
    ),
  );
}

/** All that a request would approve, with nothing cut. */
export function permissionRows(input: Fields, diff: string, layout: BlockLayout): Row[] {
  const { width } = layout;
  const path = asString(input.filePath);
  const command = typeof input.command === "string" ? input.command : undefined;
  const spelled = (key: string): string => key.replaceAll("_", "").toLowerCase();
  // Adapters keep an agent's own name for a field beside the built-in's.
  const distinct = Object.entries(input).filter(
    ([key, value], index, all) =>
      all.findIndex(([name, same]) => Object.is(same, value) && spelled(name) === spelled(key)) ===
      index,
  );
  const others = distinct.filter(
    ([key, value]) =>
      !(key === "command" && command !== undefined) &&
      !(IN_DIFF.includes(key) && isSpelledOut(value, diff)),
  );
  const commandRows = textLines(revealText(command ?? "")).flatMap((text) =>
    wrapRow([{ text, bold: true }], width - 2),
  );
  return [
    ...(command === undefined ? [] : hang(commandRows, [muted("$ ")], [spaces(2)])),
    ...(others.length > 0 ? valueRows(reveal(Object.fromEntries(others), 0), width) : []),
    ...(diff ? changeRows(diff, path, layout) : []),
  ].map(markRevealed);
}
