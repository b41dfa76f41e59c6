import { createSignal, For } from "solid-js";
import type { SessionEvent } from "../../../../packages/model/src/events";
import { formatCount, formatDuration } from "../../../../packages/model/src/format";
import { FRAME_INTERVAL } from "../../../../packages/ui/src/motion/clock";
import { SETTLE_TIME } from "../../../../packages/ui/src/motion/curves";
import { createSession } from "../../../../packages/ui/src/transcript/session";
import { Transcript } from "../../../../packages/ui/src/transcript/transcript";
import { Pacing } from "../replay/pacing";
import { SessionTitle } from "../screen/session-title";
import { Note } from "./easel";
import { surroundOf } from "./look";
import type { Strip, Surround } from "./picture";
import { type Export, labelOf, type Recording } from "./recording";
import { openStage, type Setting } from "./stage";
import { animatedSvg } from "./svg/animated";

/** In milliseconds. */
const LONGEST_FILM = 180_000;
/** How long the last frame stays before the film starts again. */
const CLOSING_PAUSE = 4000;

export type FilmSetting = Setting & { rows: number; speed: number; longest?: number };

/** A screen every `FRAME_INTERVAL`. */
export type Film = { frames: Strip[][]; surround: Surround; omissions: readonly string[] };

/** Plays a recording in a transcript on manual time, and captures each frame. */
export async function shoot(recording: Recording, setting: FilmSetting): Promise<Film> {
  const { rows, speed, longest = LONGEST_FILM } = setting;
  let recordedTime = 0;
  const session = createSession({ now: () => recordedTime });
  const [omissions, setOmissions] = createSignal<readonly string[]>([]);
  const view = () => (
    <box width="100%" height="100%">
      <SessionTitle session={session} name={recording.name} />
      <box flexGrow={1} flexBasis={0} overflow="hidden">
        <Transcript session={session} keys={false} />
      </box>
      <box flexShrink={0} paddingX={1}>
        <For each={omissions()}>{(text) => <Note text={text} />}</For>
      </box>
    </box>
  );
  await using stage = await openStage(view, setting, rows);

  const frames: Strip[][] = [];
  const due: SessionEvent[] = [];
  async function shootFrame(): Promise<void> {
    session.dispatch(due.splice(0));
    await stage.draw();
    // Most lines stay as they were, and one copy of each keeps a long film small in memory.
    const previous = frames.at(-1) ?? [];
    frames.push(
      stage.capture().map((strip, line) => (Bun.deepEquals(strip, previous[line]) && previous[line]) || strip),
    );
    stage.advance(FRAME_INTERVAL);
  }

  const pacing = new Pacing();
  let filmTime = 0;
  let lastRecorded: number | undefined;
  /** Shoots the frames of a wait. A shortened gap passes faster, so that timers stay true. */
  async function wait(length: number, until = lastRecorded): Promise<void> {
    const [from, to] = [lastRecorded ?? until ?? 0, until ?? 0];
    for (
      let time = frames.length * FRAME_INTERVAL;
      time < Math.min(longest, filmTime + length);
      time += FRAME_INTERVAL
    ) {
      recordedTime = from + ((to - from) * (time - filmTime)) / length;
      await shootFrame();
    }
    filmTime += length;
    lastRecorded = until;
  }

  let unplayed = 0;
  for await (const batch of recording.batches) {
    for (const recorded of batch) {
      if (filmTime > longest) {
        due.push(recorded);
        unplayed += 1;
        continue;
      }
      for (const { delay, event } of pacing.steps(recorded)) {
        await wait(delay / speed, event.at);
        due.push(event);
      }
    }
    session.dispatch(due.splice(0));
  }

  const jump = `After ${formatDuration(longest)} this replay jumped to the end, over ${formatCount(unplayed, "event")}. A higher --speed shows more.`;
  setOmissions([...(recording.omissions?.() ?? []), ...(unplayed > 0 ? [jump] : [])]);
  recordedTime = session.state.time?.end ?? 0;
  for (let time = 0; time < SETTLE_TIME + FRAME_INTERVAL; time += FRAME_INTERVAL) await shootFrame();
  const surround = surroundOf(setting.look, setting.columns, labelOf(session.state, recording));
  return { frames, surround, omissions: omissions() };
}

export function printFilm({ frames, surround, omissions }: Film): Export {
  return { text: animatedSvg(frames, { interval: FRAME_INTERVAL, pause: CLOSING_PAUSE }, surround), omissions };
}
