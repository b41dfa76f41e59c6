import type { Component } from "@earendil-works/pi-tui";
import type { View } from "#render";
import type { HostScreen } from "./lines";
import { ComponentLines } from "./lines";

export type TranscriptComponentOptions = {
  /** The most rows that it takes, within which it follows the end. Default: as many as the session has. */
  height?: number;
};

/** A session's view, which is drawn again as it changes and moves. */
export class TranscriptComponent implements Component {
  readonly #view: View;
  readonly #height: number;
  readonly #lines: ComponentLines;
  readonly #unsubscribe: () => void;
  /** The lines, while the view is at rest. */
  #kept?: { width: number; lines: string[] };

  constructor(tui: HostScreen, view: View, options: TranscriptComponentOptions = {}) {
    this.#view = view;
    this.#height = options.height ?? Number.POSITIVE_INFINITY;
    this.#lines = new ComponentLines(tui);
    this.#unsubscribe = view.subscribe(() => {
      this.invalidate();
      tui.requestRender();
    });
  }

  render(width: number): string[] {
    if (width < 1) return [];
    if (this.#kept?.width === width) return this.#kept.lines;
    const now = Date.now();
    const rows = this.#view.rows({ width, height: this.#height, now });
    const next = this.#view.nextFrame(now);
    const lines = this.#lines.paint(rows, width, next);
    this.#kept = next === undefined ? { width, lines } : undefined;
    return lines;
  }

  invalidate(): void {
    this.#kept = undefined;
  }

  /** Stops following the view. */
  dispose(): void {
    this.#unsubscribe();
    this.#lines.stop();
  }
}
