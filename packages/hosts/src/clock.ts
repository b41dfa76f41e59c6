type Request = { at: number; draw(now: number): void };

const requests = new Set<Request>();
let timer: ReturnType<typeof setTimeout> | undefined;
let wakesAt = Number.POSITIVE_INFINITY;

function wakeAt(at: number): void {
  clearTimeout(timer);
  wakesAt = at;
  if (Number.isFinite(at)) timer = setTimeout(tick, Math.max(0, at - Date.now()));
}

function tick(): void {
  // A timer may fire a little early, and the frame that it was set for is due all the same.
  const now = Math.max(Date.now(), wakesAt);
  const due = [...requests].filter(({ at }) => at <= now);
  for (const request of due) requests.delete(request);
  wakeAt(Math.min(...Array.from(requests, ({ at }) => at)));
  for (const { draw } of due) draw(now);
}

/**
 * Calls `draw` once at the time `at`, and returns a function that takes the request back. All requests share one timer,
 * so that what moves together is drawn together. With no time, nothing is asked for.
 */
export function requestFrame(at: number | undefined, draw: (now: number) => void): () => void {
  if (at === undefined) return () => {};
  const request = { at, draw };
  requests.add(request);
  if (at < wakesAt) wakeAt(at);
  return () => {
    requests.delete(request);
    if (requests.size === 0) wakeAt(Number.POSITIVE_INFINITY);
  };
}
