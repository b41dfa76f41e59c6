import type { Call, SessionEvent } from "#model";
import { createSessionState, formatCount, formatDuration } from "#model";
import { Pacing } from "#model/internal";
import type { Row } from "#render";
import { FRAME_INTERVAL } from "#render";
import {
  capturedItemRows,
  ListView,
  loadHighlighter,
  needsSolid,
  SETTLE_TIME,
  Troubles,
  titleRow,
} from "#render/internal";
import type { ExportSetting } from "./look";
import { surroundOf } from "./look";
import type { Strip, Surround } from "./picture";
import type { LoadedSession } from "./source";
import { layoutOf, noteRows, stripsOf } from "./strips";
import { animatedSvg } from "./svg/animated";

/** In milliseconds. */
const LONGEST_ANIMATION = 180_000;
/** Long enough for the last calls to land as a cascade, and to fold. */
const CLOSING_TIME = 2.5 * SETTLE_TIME;
/** How long the last frame stays before the animation starts again. */
const CLOSING_PAUSE = 4000;

export type AnimationSetting = ExportSetting & {
  rows: number;
  speed: number;
  longest?: number;
  /** Holds no stage of a call for longer than it really took. */
  isExact?: boolean;
  /** Milliseconds a frame. Default: that of loops. */
  interval?: number;
};

/** A screen every `interval` milliseconds. */
export type Animation = { frames: Strip[][]; interval: number; surround: Surround };

/** The end of a session on a screen of a fixed size, as events arrive. */
class Tail {
  readonly state = createSessionState();
  readonly #troubles = new Troubles();
  readonly #view: ListView;

  constructor(
    private readonly setting: AnimationSetting,
    private readonly name: string | undefined,
  ) {
    const { look, registry } = setting;
    const mounts = (call: Call): boolean => needsSolid(call, registry);
    this.#view = new ListView(this.state, { look, registry, mounts });
  }

  apply(event: SessionEvent): void {
    const changed = this.state.apply(event);
    this.#view.update(changed, event);
    this.#troubles.review(changed);
  }

  async draw(notes: readonly string[], now: number, time: number): Promise<Strip[]> {
    const { state, setting } = this;
    const footer = noteRows(notes, setting);
    const { width } = layoutOf(state, setting);
    const height = Math.max(1, setting.rows - 1 - footer.length);
    const rows = await this.#rows({ width, height, now, time });
    const shown = Array.from({ length: height }, (_, line) => rows[line] ?? []);
    const title = titleRow(state, this.#troubles, this.name, layoutOf(state, setting));
    return stripsOf([title, ...shown, ...footer], setting, now, time);
  }

  /** The view's rows, with those that a Solid renderer draws. Their heights may bring others into view. */
  async #rows(viewport: Parameters<ListView["layOut"]>[0]): Promise<readonly Row[]> {
    const captured = new Set<object>();
    for (;;) {
      const { rows, places } = this.#view.layOut(viewport);
      const due = places.filter(({ item, drawing }) => !drawing.rows && !captured.has(item));
      if (due.length === 0) return rows;
      for (const { item, drawing } of due) {
        item.filled = await capturedItemRows(drawing.facts, drawing.layout, viewport.now);
        captured.add(item);
      }
    }
  }
}

/** Plays a session at its recorded pace, and draws each frame. */
export async function drawAnimation(
  session: LoadedSession,
  setting: AnimationSetting,
): Promise<Animation> {
  const { speed, longest = LONGEST_ANIMATION, interval = FRAME_INTERVAL } = setting;
  await loadHighlighter();
  const tail = new Tail(setting, session.name);
  const frames: Strip[][] = [];
  const nextTime = (): number => frames.length * interval;

  async function addFrame(now: number, notes: readonly string[] = []): Promise<void> {
    // Most lines stay as they were, and one copy of each keeps a long animation small in memory.
    const previous = frames.at(-1) ?? [];
    const strips = await tail.draw(notes, now, nextTime());
    frames.push(
      strips.map(
        (strip, line) =>
          (JSON.stringify(strip) === JSON.stringify(previous[line]) && previous[line]) || strip,
      ),
    );
  }

  const pacing = new Pacing(setting.isExact);
  let played = 0;
  let lastRecorded: number | undefined;
  /** Draws the frames of a wait. A shortened gap passes faster, so that timers stay true. */
  async function wait(length: number, until = lastRecorded): Promise<void> {
    const from = lastRecorded ?? until ?? 0;
    const to = until ?? 0;
    while (nextTime() < Math.min(longest, played + length))
      await addFrame(from + ((to - from) * (nextTime() - played)) / length);
    played += length;
    lastRecorded = until;
  }

  let unplayed = 0;
  for (const recorded of session.events) {
    if (played > longest) unplayed += 1;
    for (const { delay, event } of unplayed > 0
      ? [{ delay: 0, event: recorded }]
      : pacing.steps(recorded)) {
      await wait(delay / speed, event.at);
      tail.apply(event);
    }
  }

  const jump = `After ${formatDuration(longest)} this replay jumped to the end, over ${formatCount(unplayed, "event")}. A higher --speed shows more.`;
  const { omissions } = session;
  if (unplayed > 0) omissions.push(jump);
  for (let time = 0; time < CLOSING_TIME; time += interval)
    await addFrame(tail.state.time?.end ?? 0, omissions);
  return { frames, interval, surround: surroundOf(setting.look, setting.columns, session.label) };
}

export const writeAnimation = ({ frames, interval, surround }: Animation): string =>
  animatedSvg(frames, { interval, pause: CLOSING_PAUSE }, surround);
