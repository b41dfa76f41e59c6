// The rows that a screen keeps for itself, around its transcript and whatever is drawn under that.

/** Below this height the transcript gets every row. */
export const hasBarsAt = (height: number): boolean => height >= 6;

/** The empty rows above and below a transcript. */
export const marginAt = (height: number): number => (height >= 16 ? 1 : 0);

/** The most rows that an inline screen takes. The rest of the terminal is left to the scrollback. */
export const inlineRowsAt = (height: number): number =>
  Math.max(1, height - (height >= 16 ? 3 : 1));

/** The most rows between a transcript and the key hints, in a terminal of this height. */
export function rowsUnderTranscript(height: number, isInline = false): number {
  // Inline, an empty row stands above them, and the hints below.
  if (isInline) return inlineRowsAt(height) - 2;
  return height - 2 * marginAt(height) - (hasBarsAt(height) ? 2 : 0);
}
