import type { CliRenderer } from "@opentui/core";
import { beatAt, beatOf, canBeCalmed } from "../render/motion/crowd";
import { stepOf } from "../render/motion/frames";
import type { Moment } from "../render/motion/live";
import { FRAME_INTERVAL } from "../render/motion/live";
import { snap } from "./clock";
import type { MovingSpan } from "./moving-spans";
import { paintSpans } from "./moving-spans";
import { Sheet } from "./sheet";

/** Some moving spans, on a sheet that just covers them. Each frame it paints those that may have changed. */
export class Layer {
  readonly sheet: Sheet;
  #spans: readonly MovingSpan[] = [];
  /** The line above which all is calm. */
  #calm = 0;
  /** The spans that change more often than loops do. */
  #quick: MovingSpan[] = [];
  /** The loops that move in full, and the calm ones by the frame of a beat in which they change. */
  #lively: MovingSpan[] = [];
  #byBeat: MovingSpan[][] = [];
  /** The frame of the loops that was last painted. */
  #paintedAt = 0;

  constructor(renderer: CliRenderer) {
    this.sheet = new Sheet(renderer);
  }

  show(spans: readonly MovingSpan[], calm: number): void {
    this.#spans = spans;
    this.#calm = calm;
    this.#quick = [];
    this.#lively = [];
    this.#byBeat = [];
    for (const span of spans) {
      const beat = beatOf(span.y);
      if (stepOf(span.live, FRAME_INTERVAL) < FRAME_INTERVAL) this.#quick.push(span);
      else if (span.y >= calm || !canBeCalmed(span.live)) this.#lively.push(span);
      else this.#byBeat[beat] = [...(this.#byBeat[beat] ?? []), span];
    }
    const left = Math.min(...spans.map(({ x }) => x));
    const right = Math.max(...spans.map(({ x, width }) => x + width));
    const top = Math.min(...spans.map(({ y }) => y));
    const bottom = Math.max(...spans.map(({ y }) => y + 1));
    this.sheet.cover(left, top, right - left, bottom - top);
  }

  redraw(now: Moment): void {
    const loopTime = snap(now.time, now.interval);
    this.sheet.redraw((brush, isBlank) => {
      const due = isBlank ? this.#spans : this.#dueAt(loopTime);
      if (!isBlank) for (const { x, y, width } of due) brush.erase(x, y, width);
      paintSpans(due, brush, 0, 0, now, this.#calm);
    });
    this.#paintedAt = loopTime;
  }

  #dueAt(loopTime: number): readonly MovingSpan[] {
    if (loopTime === this.#paintedAt) return this.#quick;
    if (loopTime - this.#paintedAt !== FRAME_INTERVAL) return this.#spans;
    return [...this.#quick, ...this.#lively, ...(this.#byBeat[beatAt(loopTime)] ?? [])];
  }
}
