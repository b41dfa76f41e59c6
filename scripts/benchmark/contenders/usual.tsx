import { createSignal, For } from "solid-js";
import { type SampleCall, sampleCalls, startCalls } from "../calls";
import { mount } from "../probe/engine";
import { measureSteady } from "../probe/measure";
import { sceneOfProcess } from "../scene";
import { Finished, Running } from "./usual-rows";

const scene = sceneOfProcess();
const finished = sampleCalls(scene.finished);
const [running, setRunning] = createSignal<readonly SampleCall[]>([]);
const { terminal, frames } = await mount(() => (
  <scrollbox width="100%" height="100%" stickyScroll stickyStart="bottom">
    <For each={finished}>{(call) => <Finished call={call} />}</For>
    <For each={running()}>{(call) => <Running call={call} />}</For>
  </scrollbox>
));
await startCalls(scene, (call) => setRunning((calls) => [...calls, call]));
await measureSteady(terminal, scene, { frames });
