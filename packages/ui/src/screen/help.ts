import type { Keymap } from "../input/keymap";
import { helpEntries } from "../input/keymap";
import type { Row } from "../render/text/row";
import { muted, spaces } from "../render/text/row";
import { widest } from "../render/text/width";
import { hang, wrapWords } from "../render/text/wrap";

/** The keys of these groups of actions. */
export function helpRows(keymap: Keymap, groups: readonly string[], width: number): Row[] {
  const entries = helpEntries(keymap, groups);
  const column = widest(entries.map(([keys]) => keys)) + 2;
  const rows = entries.flatMap(([keys, help]) =>
    hang(
      wrapWords([muted(help)], Math.max(12, width - column)),
      [{ text: keys.padEnd(column) }],
      [spaces(column)],
    ),
  );
  return [[{ text: "Keys", bold: true, color: "accent" }], ...rows];
}
