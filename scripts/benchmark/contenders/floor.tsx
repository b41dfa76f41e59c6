import { onAnimationTick } from "@opentui/solid";
import { createSignal } from "solid-js";
import { mount } from "../probe/engine";
import { measureSteady } from "../probe/measure";
import { sceneOfProcess } from "../scene";

const scene = sceneOfProcess();

function OneCell() {
  const [digit, setDigit] = createSignal(0);
  onAnimationTick(
    () => scene.rate,
    () => setDigit((digit() + 1) % 10),
  );
  return <text>{digit()}</text>;
}

const { terminal, frames } = await mount(() => <OneCell />);
await measureSteady(terminal, scene, { frames });
