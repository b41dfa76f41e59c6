import { createSignal, For, Show } from "solid-js";
import { type SampleCall, sampleCalls } from "../calls";
import { mount } from "../probe/engine";
import { peakMemory } from "../probe/memory";
import { Finished } from "./usual-rows";

const [kind, count] = process.argv.slice(2);
const ToolCall = kind === "calls" ? (await import("#ui")).ToolCall : undefined;

function Row({ call }: { call: SampleCall }) {
  const { tool, input, output, duration } = call;
  if (!ToolCall) return <Finished call={call} />;
  return (
    <ToolCall
      tool={tool}
      state={{ status: "completed", input, output, time: { start: 0, end: duration } }}
    />
  );
}

const calls = sampleCalls(Number(count));
const [isShown, setShown] = createSignal(false);
const { terminal, renderer } = await mount(() => (
  <Show when={isShown()}>
    <scrollbox width="100%" height="100%" stickyScroll stickyStart="bottom">
      <For each={calls}>{(call) => <Row call={call} />}</For>
    </scrollbox>
  </Show>
));
const start = process.cpuUsage();
setShown(true);
await renderer.idle();
const { user, system } = process.cpuUsage(start);
if (!terminal.before.includes(calls.at(-1)?.subject ?? ""))
  throw new Error("The last call was not drawn.");
await Bun.write(Bun.stdout, JSON.stringify({ cpu: (user + system) / 1000, memory: peakMemory() }));
process.exit(0);
