import type { CliRenderer, TimerHandle } from "@opentui/core";
import { textWidth } from "../render/text/width";
import { LENT, RETURNED } from "./job-control";

/** How long a terminal gets to say where its cursor is, in milliseconds. */
const PATIENCE = 500;
const CURSOR_REPORT = /^\x1b\[(\d+);(\d+)R$/;

/** The engine learns where its footer is only once, at the start, and has no public way to be told again. */
type FooterState = {
  /** The rows above the footer. */
  renderOffset: number;
  splitTailColumn: number;
  forceFullRepaintRequested: boolean;
  _terminalWidth: number;
  /** While both are set, nothing is drawn. */
  pendingSplitStartupCursorSeed: boolean;
  splitStartupSeedTimeoutId: TimerHandle | null;
  nativeSession: { write(bytes: Uint8Array): boolean; idle(): Promise<void> };
  /** The row on which the next output goes, counted from 1. */
  getSplitOutputOffset(): number;
  resetSplitScrollback(outputRow: number): void;
  clearPendingSplitFooterTransition(): void;
  clearSplitStartupCursorSeed(): void;
};

type Size = { width: number; height: number };

/** Scrolls where it must, so that there are this many rows below the cursor. */
export const roomBelow = (rows: number): string => `${"\n".repeat(rows)}\x1b[${rows}A`;

/** How many rows a row of the footer has become at a new width. Too few leaves a scrap, and too many erases a line. */
function reflowed(row: string, width: number): number {
  const { TMUX, XTERM_VERSION, TERM } = process.env;
  if (!TMUX && (XTERM_VERSION || TERM === "linux")) return 1;
  return Math.max(1, Math.ceil(textWidth(TMUX ? row : row.trimEnd()) / width));
}

/**
 * Keeps an inline screen's footer under its output. A resize moves what is on the terminal, and so does whatever runs
 * while the terminal is lent. The cursor moves along, so it tells where the footer belongs.
 */
export class InlineAnchor {
  readonly #state: FooterState;
  #wanted?: Size;

  constructor(private readonly renderer: CliRenderer) {
    this.#state = renderer as unknown as FooterState;
  }

  watch(): void {
    const { renderer } = this;
    const resize = renderer.requestResize.bind(renderer);
    let isLent = false;
    renderer.requestResize = (width, height) => {
      if (isLent || renderer.screenMode !== "split-footer") resize(width, height);
      else void this.#followResize({ width, height });
    };
    renderer.on("frame", () => this.#parkCursor());
    renderer.on(LENT, () => {
      isLent = true;
      this.#holdFrames();
    });
    renderer.on(RETURNED, () => {
      isLent = false;
      void this.#followOutput();
    });
  }

  /** The cursor's row in the footer, counted from 0. */
  get #cursorRow(): number {
    const { visible, y } = this.renderer.getCursorState();
    return visible ? y - 1 : 0;
  }

  #write(codes: string): void {
    if (!this.renderer.isDestroyed) this.#state.nativeSession.write(Buffer.from(codes));
  }

  /** A hidden cursor would stay wherever the last cell was drawn. */
  #parkCursor(): void {
    const { renderer } = this;
    if (this.#wanted || renderer.screenMode !== "split-footer") return;
    if (!renderer.getCursorState().visible) this.#write(`\x1b[${this.#state.renderOffset + 1}H`);
  }

  #holdFrames(): void {
    this.#state.pendingSplitStartupCursorSeed = true;
    this.#state.splitStartupSeedTimeoutId ??= this.renderer.clock.setTimeout(() => {}, 0);
  }

  #releaseFrames(): void {
    this.#state.clearSplitStartupCursorSeed();
    this.#state.forceFullRepaintRequested = true;
    this.renderer.requestRender();
  }

  #askCursor(): Promise<{ row: number; column: number } | undefined> {
    const { renderer } = this;
    return new Promise((resolve) => {
      const settle = (place?: { row: number; column: number }): void => {
        renderer.clock.clearTimeout(timer);
        renderer.removeInputHandler(onInput);
        resolve(renderer.isDestroyed ? undefined : place);
      };
      const onInput = (sequence: string): boolean => {
        const report = CURSOR_REPORT.exec(sequence);
        if (report) settle({ row: Number(report[1]), column: Number(report[2]) });
        return report !== null;
      };
      const timer = renderer.clock.setTimeout(settle, PATIENCE);
      renderer.prependInputHandler(onInput);
      this.#write("\x1b[6n");
    });
  }

  /** Erases from this row down, and lets output go on there. */
  #startAt(row: number): void {
    const { height, terminalHeight } = this.renderer;
    const outputRow = Math.max(1, Math.min(row, terminalHeight - height));
    // Some terminals save the whole screen to the scrollback when it is erased from its first cell.
    this.#write(`\x1b[${Math.max(1, row)}H\x1b[2K\n\x1b[J\x1b[A${roomBelow(height)}`);
    this.#state.clearPendingSplitFooterTransition();
    this.#state.resetSplitScrollback(outputRow);
  }

  async #followOutput(): Promise<void> {
    const place = await this.#askCursor();
    if (this.renderer.isDestroyed) return;
    const isUnmoved = place?.row === this.#state.renderOffset + 1;
    if (place && place.column > 1) {
      this.#write("\r\n");
      this.#startAt(Math.min(place.row + 1, this.renderer.terminalHeight));
    } else if (place && !isUnmoved) this.#startAt(place.row);
    this.#releaseFrames();
  }

  /** How far the cursor is below the first free row, once the footer has been wrapped to this width. */
  #rowsAboveCursor(width: number): number {
    const state = this.#state;
    const freeRow = state.getSplitOutputOffset() + (state.splitTailColumn > 0 ? 1 : 0);
    const lines = this.renderer.currentRenderBuffer.getSpanLines().slice(0, this.#cursorRow);
    const heights = lines.map(({ spans }) =>
      reflowed(spans.map(({ text }) => text).join(""), width),
    );
    const { visible, x } = this.renderer.getCursorState();
    const ownRows = visible ? reflowed("x".repeat(x), width) : 1;
    return state.renderOffset - freeRow + heights.reduce((sum, rows) => sum + rows, ownRows);
  }

  async #followResize(size: Size): Promise<void> {
    const { renderer } = this;
    const isFollowing = this.#wanted !== undefined;
    const isSame = size.width === renderer.terminalWidth && size.height === renderer.terminalHeight;
    if (isSame && !isFollowing) return;
    this.#wanted = size;
    if (isFollowing) return;
    this.#holdFrames();
    let asked: Size;
    let place: { row: number } | undefined;
    do {
      asked = this.#wanted;
      place = await this.#askCursor();
      // While the engine is writing, it refuses both a resize and a look at its cells.
      if (!renderer.isDestroyed) await this.#state.nativeSession.idle();
    } while (asked !== this.#wanted);
    this.#wanted = undefined;
    if (renderer.isDestroyed) return;

    const row = place && place.row - this.#rowsAboveCursor(asked.width);
    if (row !== undefined) {
      // Told of a narrower terminal, the engine erases a band of rows by guess.
      this.#state._terminalWidth = asked.width - 1;
      this.#state.clearPendingSplitFooterTransition();
    }
    renderer.resize(asked.width, asked.height);
    if (row !== undefined) this.#startAt(row);
    this.#releaseFrames();
  }
}
