import { type Line, muted, spaces } from "../../../../packages/ui/src/text/line";
import { hang, wrapWords } from "../../../../packages/ui/src/text/wrap";
import type { Hint } from "./bars";

const KEYS: readonly Hint[] = [
  ["j k, up down", "select a call"],
  ["enter, click", "open or close it"],
  ["l h, right left", "show all of it, or none"],
  ["J K, wheel", "scroll"],
  ["pgup pgdn", "scroll by a page (ctrl+u, ctrl+d: half)"],
  ["g G", "go to the top, or stick to the bottom"],
  ["/ n N", "search prompts, subjects and output"],
  ["e E", "next or previous failure"],
  ["f", "filter by tool or status"],
  ["y", "copy the selected call's output"],
  ["s", "summary: time, failures, files, tokens"],
  ["esc", "clear the search, filter and selection"],
];

const LAST: readonly Hint[] = [
  ["ctrl+z", "suspend"],
  ["q, ctrl+c", "quit"],
];

const KEY_COLUMN = 17;

export const helpLines = (extra: readonly Hint[], width: number): Line[] => [
  [{ text: "Keys", bold: true, color: "accent" }],
  ...[...KEYS, ...extra, ...LAST].flatMap(([key, action]) =>
    hang(
      wrapWords([muted(action)], Math.max(12, width - KEY_COLUMN)),
      [{ text: key.padEnd(KEY_COLUMN) }],
      [spaces(KEY_COLUMN)],
    ),
  ),
];
