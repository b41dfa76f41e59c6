import type { CliRenderer } from "@opentui/core";
import { useRenderer } from "@opentui/solid";
import {
  type Accessor,
  createContext,
  createMemo,
  createSignal,
  onCleanup,
  useContext,
} from "solid-js";
import { terminalOf } from "../host/terminal";
import { FRAME_INTERVAL, SECOND } from "../render/motion/live";
import { useLook } from "../theme/use-look";

/** For a terminal that is unfocused or remote. */
const DISTANT_INTERVAL = 400;

export type MaybeAccessor<Value> = Value | Accessor<Value>;

export const access = <Value>(value: MaybeAccessor<Value>): Value =>
  typeof value === "function" ? (value as Accessor<Value>)() : value;

/** The engine may run a tick a little early to share a frame. */
export const snap = (time: number, interval: number): number =>
  Math.round(time / interval) * interval;

type Ticker = { time: Accessor<number>; users: number; stop: () => void };

const tickers = new WeakMap<CliRenderer, Map<number, Ticker>>();

/** Joins the renderer's one subscription for this interval until the current scope ends. */
function joinTicker(renderer: CliRenderer, interval: number): Accessor<number> {
  const byInterval = tickers.get(renderer) ?? new Map<number, Ticker>();
  tickers.set(renderer, byInterval);
  let ticker = byInterval.get(interval);
  if (!ticker) {
    const [time, setTime] = createSignal(Math.floor(renderer.clock.now() / interval) * interval);
    // A tight tolerance keeps a slow ticker on its own beat when a faster one is drawing frames.
    const tolerance = Math.min(interval, FRAME_INTERVAL) / 2;
    const tick = (_elapsed: number, _ticks: number, now: number): void => {
      setTime(Math.floor((now + tolerance) / interval) * interval);
    };
    ticker = {
      time,
      users: 0,
      stop: renderer.onAnimationTick(SECOND / interval, tick, { tolerance }),
    };
    byInterval.set(interval, ticker);
  }
  const joined = ticker;
  joined.users += 1;
  onCleanup(() => {
    joined.users -= 1;
    if (joined.users > 0) return;
    joined.stop();
    byInterval.delete(interval);
  });
  return joined.time;
}

/**
 * The renderer's time in steps of `interval`, or undefined while there is no interval. Every animation is a function
 * of this one time, so it keeps its phase when it is mounted again.
 */
export function createTime(interval: Accessor<number | undefined>): Accessor<number | undefined> {
  const renderer = useRenderer();
  const step = createMemo(interval);
  const ticker = createMemo(() => {
    const milliseconds = step();
    return milliseconds === undefined ? undefined : joinTicker(renderer, milliseconds);
  });
  return () => ticker()?.();
}

/** Gives the interval at which motion that asks for `wanted` runs here, or undefined where motion is turned down. */
export function usePace(): (wanted?: number) => number | undefined {
  const look = useLook();
  const terminal = terminalOf(useRenderer());
  return (wanted = FRAME_INTERVAL) => {
    if (look.motion !== "full") return undefined;
    return terminal.isDistant() ? Math.max(DISTANT_INTERVAL, wanted * 4) : wanted;
  };
}

/** The interval of a running timer: the only thing that moves under reduced motion. */
export function useTimerInterval(): Accessor<number | undefined> {
  const look = useLook();
  const pace = usePace();
  return () => (look.motion === "reduced" ? SECOND : pace());
}

/** How many times as long the landings inside it take. */
export const SlownessContext = createContext(1);

/** Replaces the wall clock, for a replay or a test. Epoch milliseconds. */
export const NowContext = createContext<() => number>();

const origins = new WeakMap<object, number>();

/** The time of day in epoch milliseconds. Under a manual clock it moves only with that clock. */
export function useNow(): () => number {
  const given = useContext(NowContext);
  if (given) return given;
  const { clock } = useRenderer();
  if (!("advance" in clock)) return Date.now;
  const origin = origins.get(clock) ?? Date.now() - clock.now();
  origins.set(clock, origin);
  return () => origin + clock.now();
}
