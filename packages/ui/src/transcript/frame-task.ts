import type { CliRenderer } from "@opentui/core";
import { FRAME_INTERVAL, SECOND } from "../render/motion/live";

export type FrameTask = {
  request(): void;
  /** For streamed text. After a burst of frames, it waits for the animations' beat, so a flood cannot burn a core. */
  requestSoon(): void;
  /** Waits for the animations' beat, and so costs no frame where something moves. */
  requestOnBeat(): void;
  cancel(): void;
};

/** How many frames in a row a stream gets at once. */
const BURST = 3;

/** Work that runs once at the start of the next frame, however often it is asked for. It costs nothing in other frames, and asks for none where `isFrameComing`. */
export function createFrameTask(
  renderer: CliRenderer,
  work: () => void,
  isFrameComing: () => boolean = () => false,
): FrameTask {
  const { clock } = renderer;
  let isRequested = false;
  let stopWaiting: (() => void) | undefined;
  let lastRun = Number.NEGATIVE_INFINITY;
  let streak = 0;

  function cancel(): void {
    stopWaiting?.();
    stopWaiting = undefined;
    isRequested = false;
    renderer.removeFrameCallback(run);
  }

  async function run(): Promise<void> {
    cancel();
    lastRun = clock.now();
    work();
  }

  function request(): void {
    if (isRequested) return;
    isRequested = true;
    renderer.setFrameCallback(run);
    if (!isFrameComing()) renderer.requestRender();
  }

  function requestSoon(): void {
    if (isRequested || stopWaiting) return;
    const now = clock.now();
    // A manual clock that stands still is no flood.
    streak = now - lastRun >= FRAME_INTERVAL ? 0 : streak + Math.sign(now - lastRun);
    if (streak <= BURST) request();
    else requestOnBeat();
  }

  function requestOnBeat(): void {
    if (!isRequested) stopWaiting ??= renderer.onAnimationTick(SECOND / FRAME_INTERVAL, run);
  }

  return { request, requestSoon, requestOnBeat, cancel };
}
