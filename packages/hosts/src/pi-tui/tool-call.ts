import type { Component } from "@earendil-works/pi-tui";
import type { Call } from "#model";
import type { CallInput, RenderOptions } from "#render";
import type { LaidOutCall } from "#render/internal";
import { changeCount, layOutCall } from "#render/internal";
import type { HostScreen } from "./lines";
import { ComponentLines } from "./lines";

export type ToolCallOptions = Omit<RenderOptions, "width" | "now">;

/** One call, which moves by itself until it is at rest. */
export class ToolCallComponent implements Component {
  readonly #screen: HostScreen;
  readonly #lines: ComponentLines;
  #call: CallInput | Call;
  #options: ToolCallOptions;
  /** `atRest` holds the lines once they no longer change. */
  #kept?: { key: string; laidOut: LaidOutCall; atRest?: string[] };

  constructor(tui: HostScreen, call: CallInput | Call, options: ToolCallOptions = {}) {
    this.#screen = tui;
    this.#lines = new ComponentLines(tui);
    this.#call = call;
    this.#options = options;
  }

  setCall(call: CallInput | Call): void {
    this.#call = call;
    this.invalidate();
    this.#screen.requestRender();
  }

  /** Changes these options, and leaves the others. */
  setOptions(options: ToolCallOptions): void {
    this.#options = { ...this.#options, ...options };
    this.invalidate();
    this.#screen.requestRender();
  }

  render(width: number): string[] {
    if (width < 1) return [];
    const key = `${width} ${changeCount()}`;
    if (this.#kept?.key !== key)
      this.#kept = { key, laidOut: layOutCall(this.#call, { ...this.#options, width }) };
    if (this.#kept.atRest) return this.#kept.atRest;
    const { rows, next } = this.#kept.laidOut.frame(Date.now());
    const lines = this.#lines.paint(rows, width, next);
    if (next === undefined) this.#kept.atRest = lines;
    return lines;
  }

  invalidate(): void {
    this.#kept = undefined;
  }

  /** Takes back the frame that it has asked for. */
  dispose(): void {
    this.#lines.stop();
  }
}
