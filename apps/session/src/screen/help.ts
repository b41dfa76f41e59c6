import { type Line, muted } from "../../../../packages/ui/src/text/line";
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

export const helpLines = (extra: readonly Hint[]): Line[] => [
  [{ text: "Keys", bold: true, color: "accent" }],
  ...[...KEYS, ...extra, ...LAST].map(([key, action]) => [{ text: key.padEnd(17) }, muted(action)]),
];
