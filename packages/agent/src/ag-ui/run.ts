import type { Fields } from "#model";
import { pushedBy } from "../pushed";

/** The part of an AG-UI client's `AbstractAgent` that is used. */
export type ClientAgent = {
  threadId: string;
  messages: object[];
  state: unknown;
  pendingInterrupts: object[];
  runAgent(parameters: never, subscriber: never): Promise<unknown>;
  abortRun(): void;
  detachActiveRun(): Promise<void>;
};

/** Follows an event once the client has put it in its messages or its state. */
export const APPLIED: Fields = { type: "applied" };

/** The events of one run. The signal ends them, and what the client fails with is thrown. */
export function eventsOfRun(
  agent: ClientAgent,
  parameters: Fields,
  signal: AbortSignal,
): AsyncGenerator<Fields> {
  function stop(): void {
    agent.abortRun();
    // Only an `HttpAgent` is sure to do anything when it is aborted.
    void agent.detachActiveRun();
  }

  return pushedBy<Fields>(async (push) => {
    const failures: unknown[] = [];
    const subscriber = {
      onEvent: ({ event }: { event: Fields }) => push(event),
      onMessagesChanged: () => push(APPLIED),
      onStateChanged: () => push(APPLIED),
      onRunFailed({ error }: { error: unknown }) {
        failures.push(error);
        // Otherwise the client also prints it.
        return { stopPropagation: true };
      },
    };
    if (signal.aborted) return;
    signal.addEventListener("abort", stop);
    try {
      await agent.runAgent(parameters as never, subscriber as never);
    } finally {
      signal.removeEventListener("abort", stop);
    }
    if (failures.length > 0) throw failures[0];
  });
}
