type Callback = (...values: unknown[]) => void;

/** Watches the process's timers. The returned function starts a count of those that then fire or still wait. */
export function watchTimers(): () => () => number {
  const waiting = new Set<unknown>();
  let fired = 0;
  const watched = (start: (run: () => void, delay?: number) => unknown, repeats: boolean) => {
    return (callback: Callback, delay?: number, ...values: unknown[]) => {
      const timer = start(() => {
        fired += 1;
        if (!repeats) waiting.delete(timer);
        callback(...values);
      }, delay);
      waiting.add(timer);
      return timer;
    };
  };
  const forgetting = (clear: (timer?: Timer) => void) => (timer?: Timer) => {
    waiting.delete(timer);
    clear(timer);
  };
  Object.assign(globalThis, {
    setTimeout: watched(setTimeout, false),
    setInterval: watched(setInterval, true),
    clearTimeout: forgetting(clearTimeout),
    clearInterval: forgetting(clearInterval),
  });
  return () => {
    const before = fired;
    return () => fired - before + waiting.size;
  };
}
