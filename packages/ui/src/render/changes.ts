// Registries, spinners, the highlighter and the way widths are counted change in place. Whoever keeps rows follows them here.

const listeners = new Set<() => void>();
let count = 0;

/** How many changes there have been. Rows that were laid out at another count are stale. */
export const changeCount = (): number => count;

/** Calls the listener after each change, until the function that this returns is called. */
export function onChange(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function announceChange(): void {
  count += 1;
  for (const listener of listeners) listener();
}
