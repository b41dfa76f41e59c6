import type { CliRenderer } from "@opentui/core";
import { createScrollbackWriter, type JSX } from "@opentui/solid";

/** The engine refuses a larger picture than fits one write to the terminal. */
const MOST_CELLS = 150_000;

/** Writes a view of any height to the scrollback, in as many slices as that takes. */
export function writeSliced(renderer: CliRenderer, view: (width: number) => JSX.Element): void {
  const write = createScrollbackWriter(({ width }) => view(width));
  for (let top = 0, total = 1; top < total; ) {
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
