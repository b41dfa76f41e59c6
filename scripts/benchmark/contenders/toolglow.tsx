import { createSession, ThemeProvider, Transcript } from "../../../packages/ui/src";
import { finishedEvents, sampleCall, startCalls, startEvent } from "../calls";
import { mount } from "../probe/engine";
import { measureSteady } from "../probe/measure";
import { watchTimers } from "../probe/timers";
import { sceneOfProcess } from "../scene";

const FOCUS_LOST = "\x1b[O";
const GO_TO_TOP = "g";
/** The engine listens this long for a terminal's answers, in milliseconds, on a timer of its own. */
const ENGINE_START_UP = 5000;

const scene = sceneOfProcess();
const timers = scene.countsTimers ? watchTimers() : undefined;
const session = createSession();
for (let index = 0; index < scene.finished; index++) session.dispatch(finishedEvents(sampleCall(index), Date.now()));

const view = () => (
  <ThemeProvider>
    <Transcript session={session} />
  </ThemeProvider>
);
const { terminal, frames } = await mount(view, scene.condition === "remote");
await startCalls(scene.finished, scene.running, (call) => session.dispatch(startEvent(call, Date.now())));
if (scene.condition === "unfocused") terminal.type(FOCUS_LOST);
if (scene.condition === "scrolled") terminal.type(GO_TO_TOP);
if (timers) await Bun.sleep(ENGINE_START_UP);
await measureSteady(terminal, scene.seconds, { frames, ...(timers && { timers }) });
