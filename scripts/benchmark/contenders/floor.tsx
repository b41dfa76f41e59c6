import { onAnimationTick } from "@opentui/solid";
import { createSignal } from "solid-js";
import { FRAME_INTERVAL, SECOND } from "../../../packages/ui/src/render/motion/live";
import { mount } from "../probe/engine";
import { measureSteady } from "../probe/measure";
import { sceneOfProcess } from "../scene";

function OneCell() {
  const [digit, setDigit] = createSignal(0);
  onAnimationTick(SECOND / FRAME_INTERVAL, () => setDigit((digit() + 1) % 10));
  return <text>{digit()}</text>;
}

const { terminal, frames } = await mount(() => <OneCell />);
await measureSteady(terminal, sceneOfProcess(), { frames });
