import { truncateToWidth } from "@earendil-works/pi-tui";
import type { StyledRow } from "#render";
import { toAnsi } from "#render";
import { requestFrame } from "../clock";

/** The part of a `TUI` that a component needs. */
export type HostScreen = { requestRender(): void };

/** Turns one component's rows into lines, and asks its screen for the next frame. */
export class ComponentLines {
  #kept = new Map<StyledRow, string>();
  #cancelFrame?: () => void;

  constructor(private readonly screen: HostScreen) {}

  /** Only a component that is drawn asks for another frame, so one that was taken off the screen stops by itself. */
  paint(rows: readonly StyledRow[], width: number, next: number | undefined): string[] {
    const before = this.#kept;
    this.#kept = new Map();
    this.stop();
    this.#cancelFrame = requestFrame(next, () => this.screen.requestRender());
    return rows.map((row) => {
      // pi-tui throws on a line that it finds too wide, and it measures a few characters in its own way.
      const line = before.get(row) ?? truncateToWidth(toAnsi([row]), width, "");
      this.#kept.set(row, line);
      return line;
    });
  }

  stop(): void {
    this.#cancelFrame?.();
  }
}
