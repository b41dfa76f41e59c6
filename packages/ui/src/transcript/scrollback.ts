import type { CliRenderer } from "@opentui/core";
import { createScrollbackWriter, type JSX } from "@opentui/solid";

/** The engine refuses a larger picture than fits one write to the terminal. */
const MOST_CELLS = 150_000;

/**
 * Writes a view of any height to the scrollback, in as many slices as that takes. Ending its last line leaves an empty
 * one above the footer, which a row hops over as it is written. So that is done only where others print too.
 */
export function writeSliced(
  renderer: CliRenderer,
  view: (width: number) => JSX.Element,
  othersPrint: boolean,
): void {
  const placing = { startOnNewLine: true, trailingNewline: othersPrint };
  const write = createScrollbackWriter(({ width }) => view(width), placing);
  let top = 0;
  let total = 1;
  while (top < total) {
    renderer.writeToScrollback((context) => {
      const snapshot = write(context);
      total = snapshot.height ?? 1;
      const height = Math.max(1, Math.min(total - top, Math.floor(MOST_CELLS / context.width)));
      for (const child of snapshot.root.getChildren()) child.translateY = -top;
      top += height;
      return { ...snapshot, height };
    });
  }
}
