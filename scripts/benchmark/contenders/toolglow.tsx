import { createSession, ThemeProvider, Transcript } from "#ui";
import { finishedEvents, sampleCall, startCalls, startEvent } from "../calls";
import { mount } from "../probe/engine";
import { measureSteady } from "../probe/measure";
import { watchTimers } from "../probe/timers";
import { piecesOf, replyText } from "../replies";
import { type Scene, sceneOfProcess } from "../scene";

/** About a token, in characters. */
const PIECE = 4;
const FOCUS_LOST = "\x1b[O";
const GO_TO_TOP = "g";

const scene = sceneOfProcess();
const timers = scene.countsTimers ? watchTimers() : undefined;
const session = createSession();
for (let index = 0; index < scene.finished; index++)
  session.dispatch(finishedEvents(sampleCall(index), Date.now()));

async function stream({ kind, kilobytes }: NonNullable<Scene["reply"]>): Promise<void> {
  const whole = replyText(kind, kilobytes * 1000 + 50_000);
  const say = (text: string): void =>
    session.dispatch({ type: "text", role: "assistant", id: "reply", text });
  say(whole.slice(0, kilobytes * 1000));
  for await (const piece of piecesOf(whole.slice(kilobytes * 1000), PIECE)) say(piece);
}

const view = () => (
  <ThemeProvider>
    <Transcript session={session} />
  </ThemeProvider>
);
const { terminal, frames } = await mount(view, scene.condition === "remote");
await startCalls(scene, (call) => session.dispatch(startEvent(call, Date.now())));
if (scene.condition === "unfocused") terminal.type(FOCUS_LOST);
if (scene.condition === "scrolled") terminal.type(GO_TO_TOP);
if (scene.reply) void stream(scene.reply);
await measureSteady(terminal, scene, { frames, ...(timers && { timers }) });
