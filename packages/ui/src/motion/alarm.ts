import type { CliRenderer } from "@opentui/core";
import { SECOND, TRANSITION_INTERVAL } from "../render/motion/live";

/** A time this near is the end, or the next step, of a transition. */
const NEAR = SECOND;

/**
 * Gives a function that sets the one time at which `ring` is called, or with undefined none. A near time is met in
 * one of the frames that transitions share, so that it costs no frame of its own. That may be a little early.
 */
export function createAlarm(
  renderer: CliRenderer,
  ring: (time: number) => void,
): (time: number | undefined) => void {
  const { clock } = renderer;
  let due: number | undefined;
  let stopTicking: (() => void) | undefined;
  let timer: ReturnType<typeof clock.setTimeout> | undefined;

  function tick(): void {
    if (due !== undefined && clock.now() + TRANSITION_INTERVAL / 2 >= due) ring(due);
  }

  function set(time: number | undefined): void {
    due = time;
    if (timer !== undefined) clock.clearTimeout(timer);
    timer = undefined;
    if (time !== undefined && time - clock.now() <= NEAR) {
      stopTicking ??= renderer.onAnimationTick(SECOND / TRANSITION_INTERVAL, tick);
      return;
    }
    stopTicking?.();
    stopTicking = undefined;
    if (time !== undefined) timer = clock.setTimeout(() => set(time), time - clock.now());
  }

  return set;
}
