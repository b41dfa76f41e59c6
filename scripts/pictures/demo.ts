import { demoEvents } from "../../apps/session/src/input/demo";
import { drawAnimation, writeAnimation } from "../../packages/export/src/animation";
import { loadSession } from "../../packages/export/src/source";
import { fixedLook } from "../../packages/ui/src/render/theme/look";

const SIZE = { columns: 92, rows: 26 };
/** The demo starts on an empty screen, so the picture starts once this many lines are in use. */
const OPENING_LINES = 3;

export async function demoPicture(): Promise<string> {
  const animation = await drawAnimation(await loadSession({ batches: [demoEvents()] }), {
    ...SIZE,
    look: fixedLook({}),
    speed: 1,
    isExact: true,
    interval: 40,
  });
  const first = animation.frames.findIndex(
    (frame) => frame.findLastIndex((strip) => strip.length > 0) >= OPENING_LINES,
  );
  return writeAnimation({ ...animation, frames: animation.frames.slice(Math.max(0, first)) });
}
