import type { Entry, SessionEvent } from "#model";
import { createSessionState, formatCount, formatDuration, outcomeOf } from "#model";
import { isAtWork, isGrowing, Pacing } from "#model/internal";
import type { Row } from "#render";
import type { Item } from "#render/internal";
import {
  capturedItemRows,
  FRAME_INTERVAL,
  foldingRules,
  loadHighlighter,
  Outline,
  SETTLE_TIME,
  Troubles,
} from "#render/internal";
import type { ExportSetting } from "./look";
import { surroundOf } from "./look";
import type { Strip, Surround } from "./picture";
import type { LoadedSession } from "./source";
import { layoutOf, noteRows, stripsOf, titleRow } from "./strips";
import { animatedSvg } from "./svg/animated";

/** In milliseconds. */
const LONGEST_ANIMATION = 180_000;
/** How long the last frame stays before the animation starts again. */
const CLOSING_PAUSE = 4000;

export type AnimationSetting = ExportSetting & { rows: number; speed: number; longest?: number };

/** A screen every `FRAME_INTERVAL`. */
export type Animation = { frames: Strip[][]; surround: Surround };

/** The end of a session on a screen of a fixed size, as events arrive. */
class Tail {
  readonly state = createSessionState();
  readonly #outline = new Outline(this.state.entries, foldingRules());
  readonly #troubles = new Troubles();
  /** When each call that was seen at work ended, on the animation's clock. */
  readonly #ends = new Map<Entry, number | undefined>();

  constructor(
    private readonly setting: AnimationSetting,
    private readonly name: string | undefined,
  ) {}

  apply(events: readonly SessionEvent[], time: number): void {
    for (const entry of events.flatMap((event) => this.state.apply(event))) {
      this.#outline.invalidate(entry);
      this.#troubles.review([entry]);
      if (entry.kind !== "call") continue;
      if (isAtWork(outcomeOf(entry))) this.#ends.set(entry, undefined);
      else if (this.#ends.has(entry)) this.#ends.set(entry, this.#ends.get(entry) ?? time);
    }
  }

  async draw(notes: readonly string[], now: number, time: number): Promise<Strip[]> {
    const { state, setting } = this;
    this.#outline.rebuild();
    const footer = noteRows(notes, setting);
    const height = Math.max(1, setting.rows - 1 - footer.length);
    let rows: Row[] = [];
    for (let index = this.#outline.items.length - 1; index >= 0 && rows.length < height; index--) {
      const item = this.#outline.items[index] as Item;
      const end = this.#ends.get(item.entry);
      const endedAt = end !== undefined && time < end + SETTLE_TIME ? end : undefined;
      rows = [
        ...(item.hasGap ? [[]] : []),
        ...(await capturedItemRows(
          { ...item, current: isGrowing(state, item.entry) },
          { ...layoutOf(state, setting), endedAt },
          now,
        )),
        ...rows,
      ];
    }
    const shown = Array.from(
      { length: height },
      (_, line) => rows[Math.max(0, rows.length - height) + line] ?? [],
    );
    return stripsOf(
      [titleRow(state, this.#troubles, this.name, setting), ...shown, ...footer],
      setting,
      now,
      time,
    );
  }
}

/** Plays a session at its recorded pace, and draws each frame. */
export async function drawAnimation(
  session: LoadedSession,
  setting: AnimationSetting,
): Promise<Animation> {
  const { speed, longest = LONGEST_ANIMATION } = setting;
  await loadHighlighter();
  const tail = new Tail(setting, session.name);
  const frames: Strip[][] = [];
  const nextTime = (): number => frames.length * FRAME_INTERVAL;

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

  const pacing = new Pacing();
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
      tail.apply([event], nextTime());
    }
  }

  const jump = `After ${formatDuration(longest)} this replay jumped to the end, over ${formatCount(unplayed, "event")}. A higher --speed shows more.`;
  const { omissions } = session;
  if (unplayed > 0) omissions.push(jump);
  for (let time = 0; time < SETTLE_TIME + FRAME_INTERVAL; time += FRAME_INTERVAL)
    await addFrame(tail.state.time?.end ?? 0, omissions);
  return { frames, surround: surroundOf(setting.look, setting.columns, session.label) };
}

export const writeAnimation = ({ frames, surround }: Animation): string =>
  animatedSvg(frames, { interval: FRAME_INTERVAL, pause: CLOSING_PAUSE }, surround);
