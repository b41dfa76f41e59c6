import { onAnimationTick } from "@opentui/solid";
import { createSignal, For } from "solid-js";
import { type SampleCall, sampleCalls, startCalls } from "../calls";
import { mount } from "../probe/engine";
import { measureSteady } from "../probe/measure";
import { CLOCK_INTERVAL, sceneOfProcess } from "../scene";
import { Finished, Running, useTimer } from "./usual-rows";

const scene = sceneOfProcess();
const finished = sampleCalls(scene.finished);
const [running, setRunning] = createSignal<readonly SampleCall[]>([]);

/** Stands in for `useTimer`, with every row reading one signal. */
function useSharedClock(): typeof useTimer {
  const [now, setNow] = createSignal(Date.now());
  onAnimationTick(1000 / CLOCK_INTERVAL, () => setNow(Date.now()));
  return () => {
    const start = Date.now();
    return () => Math.max(0, now() - start);
  };
}

function Calls() {
  const timer = scene.condition === "clock" ? useSharedClock() : useTimer;
  return (
    <scrollbox width="100%" height="100%" stickyScroll stickyStart="bottom">
      <For each={finished}>{(call) => <Finished call={call} />}</For>
      <For each={running()}>{(call) => <Running call={call} timer={timer} />}</For>
    </scrollbox>
  );
}

const { terminal, frames } = await mount(() => <Calls />);
await startCalls(scene, (call) => setRunning((calls) => [...calls, call]));
await measureSteady(terminal, scene, { frames });
