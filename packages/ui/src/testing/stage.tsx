import type { BoxRenderable } from "@opentui/core";
import { ManualClock } from "@opentui/core/testing";
import type { JSX } from "@opentui/solid";
import { createSignal, Show } from "solid-js";
import { asText } from "#text";
import { FaultContext } from "../calls/layout";
import { renderHeadless } from "../host/headless";
import type { GlyphSet } from "../render/theme/glyphs";
import { fixedLook } from "../render/theme/look";
import type { CustomTheme, Flavour } from "../render/theme/roles";
import type { MotionSetting } from "../render/theme/settings";
import { type CallFrame, frameOf } from "./frame";
import { createGlobalTimers } from "./global-timers";
import { START } from "./states";

export type StageOptions = {
  /** Columns. Default: 80. */
  width?: number;
  /** Default: `mocha`. */
  theme?: Flavour | CustomTheme;
  /** Default: `unicode`. */
  glyphs?: GlyphSet;
  /** Default: `full`. */
  motion?: MotionSetting;
};

/** A screen on a manual clock that grows to fit what it shows. Every step resolves to the frame after it. */
export type Stage = AsyncDisposable & {
  /** Unmounts what was there, forgets its faults, and mounts `view`. */
  show(view?: () => JSX.Element): Promise<CallFrame>;
  /** Runs something that changes the view. */
  act(change: () => void): Promise<CallFrame>;
  advance(milliseconds: number): Promise<CallFrame>;
  press(key: string): Promise<CallFrame>;
  /** The timers that are still set, in words. */
  timers(): string[];
  clearTimers(): void;
  /** The box around the view. */
  readonly box: BoxRenderable;
};

const ROWS = 24;
const MOST_ROWS = 5000;
/** Longer than the engine waits to tell Escape from the start of a sequence. */
const ESCAPE_WAIT = 80;

const KEYS = new Map(
  Object.entries({
    enter: "\r",
    tab: "\t",
    space: " ",
    up: "\x1b[A",
    down: "\x1b[B",
    right: "\x1b[C",
    left: "\x1b[D",
  }),
);

export async function createStage(options: StageOptions = {}, origin = START): Promise<Stage> {
  const { width = 80 } = options;
  if (!Number.isInteger(width) || width < 1)
    throw new Error(`The width must be a count of columns, not ${width}.`);
  const look = fixedLook(options);
  const clock = new ManualClock();
  const now = (): number => origin + clock.now();
  const globals = createGlobalTimers(clock, now);
  const faults = new Set<string>();
  const [view, setView] = createSignal<() => JSX.Element>();
  let box!: BoxRenderable;

  function Root(): JSX.Element {
    return (
      <FaultContext.Provider value={(fault) => faults.add(fault)}>
        <box ref={box} width={width} flexShrink={0}>
          <Show when={view()} keyed>
            {(View: () => JSX.Element) => <View />}
          </Show>
        </box>
      </FaultContext.Provider>
    );
  }
  const screen = await renderHeadless(Root, look, now, {
    width,
    height: ROWS,
    clock,
    exitOnCtrlC: false,
  });
  const { renderer } = screen;
  const noteError = (error: unknown): void => void faults.add(`failed: ${asText(error)}`);
  renderer.on("render:error", ({ error }: { error: Error }) => noteError(error));

  async function act(change: () => void): Promise<CallFrame> {
    try {
      globals.during(change);
    } catch (error) {
      noteError(error);
    }
    await screen.renderOnce();
    if (box.height > renderer.height && renderer.height < MOST_ROWS) {
      screen.resize(width, Math.min(MOST_ROWS, box.height));
      await screen.renderOnce();
    }
    return frameOf(screen.captureSpans().lines.slice(0, box.getComputedLayout().height), [
      ...faults,
    ]);
  }

  return {
    box,
    act,
    show: (next) =>
      act(() => {
        setView(undefined);
        faults.clear();
        setView(() => next);
      }),
    advance: (milliseconds) => act(() => clock.advance(milliseconds)),
    press: (key) =>
      act(() => {
        if (key !== "escape") return screen.mockInput.pressKey(KEYS.get(key) ?? key);
        screen.mockInput.pressEscape();
        clock.advance(ESCAPE_WAIT);
      }),
    timers() {
      const own = globals.live();
      return clock.pendingTimerCount > own.length
        ? [...own, "an animation on the renderer's clock"]
        : own;
    },
    clearTimers: globals.clear,
    async [Symbol.asyncDispose]() {
      try {
        globals.during(() => setView(undefined));
      } finally {
        await screen.dispose();
      }
    },
  };
}
