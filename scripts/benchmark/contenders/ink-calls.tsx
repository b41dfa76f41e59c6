/** @jsxImportSource react */
import { render, Static } from "ink";
import { ToolCall } from "toolglow/ink";
import type { CallInput } from "#render";
import { sampleCalls, startCalls } from "../calls";
import { measureSteady } from "../probe/measure";
import { Terminal } from "../probe/terminal";
import { sceneOfProcess } from "../scene";

const scene = sceneOfProcess();
const terminal = new Terminal();
const finished = sampleCalls(scene.finished);
const view = (running: readonly (CallInput & { id: string })[]) => (
  <>
    <Static items={finished}>
      {({ id, tool, input, output }) => (
        <ToolCall key={id} tool={tool} state={{ status: "completed", input, output }} />
      )}
    </Static>
    {running.map(({ id, tool, state }) => (
      <ToolCall key={id} tool={tool} state={state} />
    ))}
  </>
);
let running: Parameters<typeof view>[0] = [];
const app = render(view(running), { stdin: terminal.stdin, stdout: terminal.stdout });
await app.waitUntilRenderFlush();
await startCalls(scene, ({ id, tool, input }) => {
  const state = { status: "running", input, time: { start: Date.now() } } as const;
  running = [...running, { id, tool, state }];
  app.rerender(view(running));
});
await measureSteady(terminal, scene);
