import { contrast, rgbOf } from "../render/theme/color";
import { MARK_CONTRAST, TEXT_CONTRAST } from "../render/theme/roles";
import type { CallFrame, FrameSpan } from "./frame";

const WORDY = /[\p{L}\p{N}]/u;
/** A braille cell with no dots. */
const BLANK = /^[\s\u2800]*$/;

/** True where another frame has another colour, or nothing, in the span's first cell with a letter in it. */
function isAnimated(span: FrameSpan, frames: readonly CallFrame[]): boolean {
  const column = span.column + Bun.stringWidth(span.text.slice(0, span.text.search(WORDY)));
  return frames.some(
    ({ spans }) =>
      spans.findLast((other) => other.row === span.row && other.column <= column)?.fg !== span.fg,
  );
}

/**
 * The spans of a cycle of frames that are too faint, each at its worst. Text needs 4.5:1. Marks, animated
 * labels and the rows that `isDimmed` picks need 3:1.
 */
export function faintSpans(
  frames: readonly CallFrame[],
  isDimmed: (row: number) => boolean,
): string[] {
  const ratios = new Map<string, number>();
  const worst = new Map<string, { ratio: number; message: string }>();
  for (const span of frames.flatMap((frame) => frame.spans)) {
    const pair = `${span.fg} on ${span.bg}`;
    const ratio = ratios.get(pair) ?? contrast(rgbOf(span.fg), rgbOf(span.bg));
    ratios.set(pair, ratio);
    if (ratio >= TEXT_CONTRAST || BLANK.test(span.text)) continue;
    const isText = WORDY.test(span.text) && !isDimmed(span.row) && !isAnimated(span, frames);
    const floor = isText ? TEXT_CONTRAST : MARK_CONTRAST;
    const place = `${span.row},${span.column}`;
    if (ratio >= floor || ratio >= (worst.get(place)?.ratio ?? floor)) continue;
    const shown = (Math.floor(ratio * 10) / 10).toFixed(1);
    worst.set(place, {
      ratio,
      message: `"${span.text.trim()}" is ${pair}, which is ${shown}:1 and needs ${floor}:1`,
    });
  }
  return [...worst.values()].map(({ message }) => message);
}
