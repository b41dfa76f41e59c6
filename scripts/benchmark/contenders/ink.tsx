/** @jsxImportSource react */
import { Box, render, Static, Text, useAnimation } from "ink";
import Spinner from "ink-spinner";
import { type SampleCall, sampleCalls, startCalls } from "../calls";
import { measureSteady } from "../probe/measure";
import { Terminal } from "../probe/terminal";
import { COLUMNS, sceneOfProcess } from "../scene";

const MUTED = "#a6adc8";

/** `useAnimation` shares one timer among its callers. The spinner brings its own. */
function Elapsed() {
  const { time } = useAnimation({ interval: 100 });
  return <Text color={MUTED}>{(time / 1000).toFixed(1)}s</Text>;
}

function Running({ call }: { call: SampleCall }) {
  return (
    <Box paddingLeft={3} paddingRight={1} justifyContent="space-between">
      <Text>
        <Text color={call.color}>
          <Spinner /> {call.label.padEnd(7)}
        </Text>
        {call.subject}
      </Text>
      <Elapsed />
    </Box>
  );
}

function Finished({ call }: { call: SampleCall }) {
  return (
    <Box width={COLUMNS} paddingLeft={3} paddingRight={1} justifyContent="space-between">
      <Text>
        <Text color="#a6e3a1">✓ </Text>
        <Text color={call.color}>{call.label.padEnd(7)}</Text>
        {call.subject}
        <Text color={MUTED}> • {call.summary}</Text>
      </Text>
      <Text color={MUTED}>{call.duration}ms</Text>
    </Box>
  );
}

function App({ finished, running }: { finished: SampleCall[]; running: readonly SampleCall[] }) {
  return (
    <>
      <Static items={finished}>{(call) => <Finished key={call.id} call={call} />}</Static>
      {running.map((call) => (
        <Running key={call.id} call={call} />
      ))}
    </>
  );
}

const scene = sceneOfProcess();
const terminal = new Terminal();
const finished = sampleCalls(scene.finished);
let running: readonly SampleCall[] = [];
const app = render(<App finished={finished} running={running} />, {
  stdin: terminal.stdin,
  stdout: terminal.stdout,
});
await app.waitUntilRenderFlush();
await startCalls(scene, (call) => {
  running = [...running, call];
  app.rerender(<App finished={finished} running={running} />);
});
await measureSteady(terminal, scene);
