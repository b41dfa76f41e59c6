/** @jsxImportSource react */
import { render } from "ink";
import { Transcript } from "toolglow/ink";
import { createView } from "#render";
import { finishedEvents, sampleCalls, startCalls, startEvent } from "../calls";
import { measureSteady } from "../probe/measure";
import { Terminal } from "../probe/terminal";
import { sceneOfProcess } from "../scene";

const scene = sceneOfProcess();
const terminal = new Terminal();
const view = createView();
for (const call of sampleCalls(scene.finished)) view.dispatch(finishedEvents(call, 0));
const app = render(<Transcript view={view} />, { stdin: terminal.stdin, stdout: terminal.stdout });
await app.waitUntilRenderFlush();
await startCalls(scene, (call) => view.dispatch(startEvent(call, Date.now())));
await measureSteady(terminal, scene);
