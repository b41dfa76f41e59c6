import { Show } from "solid-js";
import { createSession, StatusLine, ThemeProvider, Transcript } from "#ui";
import { endEvent, finishedEvents, sampleCall, startCalls, startEvent } from "../calls";
import { mount } from "../probe/engine";
import { measureSteady } from "../probe/measure";
import { watchTimers } from "../probe/timers";
import { piecesOf, replyText } from "../replies";
import { type Scene, sceneOfProcess } from "../scene";

/** About a token, in characters. */
const PIECE = 4;
/** In milliseconds. */
const QUICK_CALL = 16;
const LANDING_INTERVAL = 200;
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

async function think(): Promise<void> {
  for await (const text of piecesOf(replyText("prose", 50_000), PIECE))
    session.dispatch({ type: "text", role: "reasoning", id: "thought", text, at: Date.now() });
}

/** Calls that are over as quickly as most real ones. */
async function land(): Promise<never> {
  for (let index = scene.finished; ; index++) {
    const call = sampleCall(index);
    session.dispatch(startEvent(call, Date.now()));
    await Bun.sleep(QUICK_CALL);
    session.dispatch(endEvent(call, Date.now()));
    await Bun.sleep(LANDING_INTERVAL - QUICK_CALL);
  }
}

const since = Date.now();
const view = () => (
  <ThemeProvider motion={scene.motion}>
    {/* As on an agent's screen, thinking plays once: in the status line. */}
    <Transcript session={session} thinking={false} />
    <Show when={scene.condition === "thinking"}>
      <StatusLine session={session} phase="working" since={since} />
    </Show>
  </ThemeProvider>
);
const { terminal, frames } = await mount(view, scene.condition === "remote");
await startCalls(scene, (call) => session.dispatch(startEvent(call, Date.now())));
if (scene.condition === "unfocused") terminal.type(FOCUS_LOST);
if (scene.condition === "scrolled") terminal.type(GO_TO_TOP);
if (scene.condition === "thinking") void think();
if (scene.condition === "landing") void land();
if (scene.reply) void stream(scene.reply);
await measureSteady(terminal, scene, { frames, ...(timers && { timers }) });
