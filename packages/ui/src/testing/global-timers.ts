import type { Clock, TimerHandle } from "@opentui/core";

type Callback = (...values: unknown[]) => void;

/** Enough of the runtime's timer object for code that calls `unref` on it. */
class Timer {
  handle?: TimerHandle;
  constructor(readonly description: string) {}
  ref = (): this => this;
  unref = (): this => this;
}

export type GlobalTimers = {
  /** Runs `work` with the global timers and `Date.now` on the manual clock. */
  during<Result>(work: () => Result): Result;
  /** The timers that are set and not cleared, such as `setInterval(…, 80)`. */
  live(): string[];
  clear(): void;
};

/**
 * Puts a renderer's own `setInterval` and `setTimeout` on a manual clock. The globals are replaced only while its
 * code runs, so the test around it keeps real time.
 */
export function createGlobalTimers(clock: Clock, now: () => number): GlobalTimers {
  const timers = new Set<Timer>();
  const stop = (timer: Timer): void => {
    const wasSet = timers.delete(timer);
    if (wasSet && timer.handle !== undefined) clock.clearTimeout(timer.handle);
  };
  const starter =
    (name: "setInterval" | "setTimeout") =>
    (callback: Callback, delay = 0, ...values: unknown[]): Timer => {
      const timer = new Timer(`${name}(…, ${delay})`);
      const schedule = (): void => {
        timer.handle = clock.setTimeout(
          () => {
            if (name === "setInterval") schedule();
            else timers.delete(timer);
            callback(...values);
          },
          Math.max(1, delay || 0),
        );
      };
      timers.add(timer);
      schedule();
      return timer;
    };

  return {
    during(work) {
      const real = { setTimeout, setInterval, clearTimeout, clearInterval };
      const realNow = Date.now;
      const clear = (timer: Timer | number): void =>
        timer instanceof Timer ? stop(timer) : real.clearTimeout(timer);
      Object.assign(globalThis, {
        setTimeout: starter("setTimeout"),
        setInterval: starter("setInterval"),
        clearTimeout: clear,
        clearInterval: clear,
      });
      Date.now = now;
      try {
        return work();
      } finally {
        Object.assign(globalThis, real);
        Date.now = realNow;
      }
    },
    live: () => [...timers].map((timer) => timer.description),
    clear: () => timers.forEach(stop),
  };
}
