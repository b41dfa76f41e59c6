/** @jsxImportSource react */
import spinners from "cli-spinners";
import { Box, render, Static, Text, useAnimation } from "ink";
import Spinner from "ink-spinner";
import type { ReactNode } from "react";
import { type SampleCall, sampleCalls, startCalls } from "../calls";
import { measureSteady } from "../probe/measure";
import { Terminal } from "../probe/terminal";
import { CLOCK_INTERVAL, COLUMNS, sceneOfProcess } from "../scene";

const MUTED = "#a6adc8";

const secondsText = (time: number): string => `${(time / 1000).toFixed(1)}s`;

/** `useAnimation` shares one timer among its callers. The spinner brings its own. */
function Elapsed() {
  return secondsText(useAnimation({ interval: 100 }).time);
}

function Running(props: { call: SampleCall; spinner: ReactNode; elapsed: ReactNode }) {
  const { call, spinner, elapsed } = props;
  return (
    <Box paddingLeft={3} paddingRight={1} justifyContent="space-between">
      <Text>
        <Text color={call.color}>
          {spinner} {call.label.padEnd(7)}
        </Text>
        {call.subject}
      </Text>
      <Text color={MUTED}>{elapsed}</Text>
    </Box>
  );
}

function OnOwnTimers({ calls }: { calls: readonly SampleCall[] }) {
  return calls.map((call) => (
    <Running key={call.id} call={call} spinner={<Spinner />} elapsed={<Elapsed />} />
  ));
}

/** The frames of Ink's own spinner, all turned by one clock. */
function OnOneClock({ calls }: { calls: readonly SampleCall[] }) {
  const { frame, time } = useAnimation({ interval: CLOCK_INTERVAL });
  const { frames } = spinners.dots;
  const spinner = frames[frame % frames.length];
  return calls.map((call) => (
    <Running key={call.id} call={call} spinner={spinner} elapsed={secondsText(time)} />
  ));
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
      {scene.condition === "clock" ? (
        <OnOneClock calls={running} />
      ) : (
        <OnOwnTimers calls={running} />
      )}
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
