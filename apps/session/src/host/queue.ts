import type { SessionEvent } from "../../../../packages/model/src";

/** Lets events that are pushed be read with `for await`, up to and including `end`. */
export function createEventQueue(): {
  push(events: readonly SessionEvent[]): void;
  batches: AsyncIterable<SessionEvent[]>;
} {
  const waiting: SessionEvent[] = [];
  let wake: (() => void) | undefined;
  async function* batches(): AsyncGenerator<SessionEvent[]> {
    for (let hasEnded = false; !hasEnded; ) {
      if (waiting.length === 0)
        await new Promise<void>((resolve) => {
          wake = resolve;
        });
      const batch = waiting.splice(0);
      hasEnded = batch.some((event) => event.type === "end");
      yield batch;
    }
  }
  return {
    batches: batches(),
    push(events) {
      for (const event of events) waiting.push(event);
      wake?.();
    },
  };
}
