import type { Row } from "./row";
import { graphemes } from "./runtime";
import { textWidth } from "./width";

/** The text of rows between two places, as it was written: with its own line ends, and without bars or line numbers. */
export function copiedText(
  rows: readonly Row[],
  from: { x: number; y: number },
  to: { x: number; y: number },
): string {
  let text = "";
  let isContinued = false;
  for (let y = Math.max(0, from.y); y <= Math.min(to.y, rows.length - 1); y++) {
    const row = rows[y] ?? [];
    const start = y === from.y ? from.x : 0;
    const end = y === to.y ? to.x : Number.POSITIVE_INFINITY;
    let column = 0;
    let line = "";
    for (const span of row) {
      const isIndent =
        isContinued && line === "" && span.text.trim() === "" && span.color === undefined;
      for (const character of graphemes(span.text)) {
        if (column >= start && column < end && !span.isMargin && !isIndent) line += character;
        column += textWidth(character);
      }
    }
    const wrapped = row.find((span) => span.wrapped !== undefined)?.wrapped;
    isContinued = wrapped !== undefined;
    text += line + (y === to.y || y === rows.length - 1 ? "" : (wrapped ?? "\n"));
  }
  return text;
}
