import type { CliRenderer } from "@opentui/core";

export type FrameTask = { request(): void; cancel(): void };

/** Work that runs once at the start of the next frame, however often it is asked for. It costs nothing in other frames. */
export function createFrameTask(renderer: CliRenderer, work: () => void): FrameTask {
  let isRequested = false;
  const cancel = (): void => {
    isRequested = false;
    renderer.removeFrameCallback(run);
  };
  async function run(): Promise<void> {
    cancel();
    work();
  }
  return {
    cancel,
    request() {
      if (isRequested) return;
      isRequested = true;
      renderer.setFrameCallback(run);
      renderer.requestRender();
    },
  };
}
