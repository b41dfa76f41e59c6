import { createSession, ThemeProvider, Transcript } from "#ui";
import { finishedEvents, sampleCall, sampleCalls, startEvent } from "../calls";
import { FLOOD } from "../flood";
import { mount } from "../probe/engine";
import { measure, WARM_UP, waitForOthers } from "../probe/measure";
import { retainedMemory } from "../probe/memory";
import { sceneOfProcess } from "../scene";
import { quantile } from "../statistics";

/** No multiple of a frame's length, so that keys land in every part of one. */
const KEY_INTERVAL = 97;
const LINE_BYTES = 100;

const scene = sceneOfProcess();
const session = createSession();
const command = { ...sampleCall(scene.finished), tool: "bash", input: { command: "make verbose" } };
session.dispatch(sampleCalls(scene.finished).flatMap((call) => finishedEvents(call, Date.now())));
session.dispatch(startEvent(command, Date.now()));
const view = () => (
  <ThemeProvider>
    <Transcript session={session} />
  </ThemeProvider>
);
const { terminal, renderer, frames } = await mount(view);

const chunk = Buffer.alloc(
  FLOOD.bytes / FLOOD.chunks,
  `${"compiled a unit ".padEnd(LINE_BYTES - 1, ".")}\n`,
);

/** Each chunk is a new string, as one from a pipe is, and is dispatched on its own. */
async function print(): Promise<void> {
  const start = performance.now();
  for (let sent = 0; sent < FLOOD.chunks; await Bun.sleep(1)) {
    const due = Math.min(
      FLOOD.chunks,
      ((performance.now() - start) / 1000) * FLOOD.chunksPerSecond,
    );
    for (; sent < due; sent++) {
      chunk.write(`${sent} `, chunk.length - LINE_BYTES);
      const text = chunk.toString();
      if (scene.condition !== "discarded")
        session.dispatch({ type: "output", id: command.id, text });
    }
  }
}

/** Resolves when a frame that began after the key has been written. */
function press(key: string): Promise<void> {
  return new Promise((resolve) => {
    // The engine never removes a key's listener that was added with `once`.
    renderer.keyInput.on("keypress", function onKey() {
      renderer.keyInput.off("keypress", onKey);
      const pressedIn = renderer.frameId;
      renderer.on("frame", function onFrame({ frameId }: { frameId: number }) {
        if (frameId <= pressedIn) return;
        renderer.off("frame", onFrame);
        resolve();
      });
    });
    terminal.type(key);
  });
}

const latencies: number[] = [];

/** Moves the selection up and down. A key's wait counts from when it was due, so a blocked process is charged for it. */
async function pressKeys(isDone: () => boolean): Promise<void> {
  for (let count = 0; !isDone(); count++) {
    const due = performance.now() + KEY_INTERVAL;
    await Bun.sleep(KEY_INTERVAL);
    await press(count % 2 === 0 ? "k" : "j");
    latencies.push(performance.now() - due);
  }
}

await press("k");
await waitForOthers();
await Bun.sleep(WARM_UP);
await measure(
  terminal,
  () => {
    let isDone = false;
    const printing = print().then(() => {
      isDone = true;
    });
    return Promise.all([printing, pressKeys(() => isDone)]);
  },
  {
    frames,
    keyMedian: () => () => quantile(latencies, 0.5),
    keySlow: () => () => quantile(latencies, 0.95),
    keySlowest: () => () => quantile(latencies, 1),
    retained() {
      const before = retainedMemory();
      return () => retainedMemory() - before;
    },
  },
);
