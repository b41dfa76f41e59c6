type Signal = readonly [track: () => unknown, announce: () => unknown];

let createSignal: (() => Signal) | undefined;

/** Lets a reactive framework follow what can change here: the registry, the spinners and the highlighter. */
export function followChangesWith(create: () => Signal): void {
  createSignal = create;
}

/** Something that changes in place. With no framework to follow it, both functions do nothing. */
export function createChanges(): { track(): void; announce(): void } {
  let signal: Signal | undefined;
  return {
    track() {
      signal ??= createSignal?.();
      signal?.[0]();
    },
    announce: () => void signal?.[1](),
  };
}
