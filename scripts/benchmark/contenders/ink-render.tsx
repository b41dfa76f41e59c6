/** @jsxImportSource react */
import { render, Static, Text, useAnimation } from "ink";
import { type CallInput, renderCall, toAnsi } from "#render";
import { sampleCalls, startCalls } from "../calls";
import { measureSteady } from "../probe/measure";
import { Terminal } from "../probe/terminal";
import { CLOCK_INTERVAL, COLUMNS, sceneOfProcess } from "../scene";

function Running({ calls }: { calls: readonly CallInput[] }) {
  useAnimation({ interval: CLOCK_INTERVAL });
  const options = { width: COLUMNS, now: Date.now() };
  return <Text>{toAnsi(calls.flatMap((call) => renderCall(call, options)))}</Text>;
}

const scene = sceneOfProcess();
const terminal = new Terminal();
const finished = sampleCalls(scene.finished);
const view = (running: readonly CallInput[]) => (
  <>
    <Static items={finished}>
      {({ id, tool, input, output }) => (
        <Text key={id}>
          {toAnsi(
            renderCall({ tool, state: { status: "completed", input, output } }, { width: COLUMNS }),
          )}
        </Text>
      )}
    </Static>
    <Running calls={running} />
  </>
);
let running: readonly CallInput[] = [];
const app = render(view(running), { stdin: terminal.stdin, stdout: terminal.stdout });
await app.waitUntilRenderFlush();
await startCalls(scene, ({ tool, input }) => {
  running = [
    ...running,
    { tool, state: { status: "running", input, time: { start: Date.now() } } },
  ];
  app.rerender(view(running));
});
await measureSteady(terminal, scene);
