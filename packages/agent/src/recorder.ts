import { closeSync, openSync, writeFileSync } from "node:fs";
import type { SessionEvent } from "#model";
import { asText } from "#model";
import { EVENT_VERSION, oneLine } from "#model/internal";
import { Failure, systemCause } from "#system";

export type Recorder = {
  /** Replaces the file. Until then, events are held in memory, so an agent that never starts costs no old recording. */
  begin(): void;
  /** Writes at once, so that a crash loses nothing. It never throws: a full disk must not end the agent's turn. */
  write(events: readonly SessionEvent[]): void;
  /** Throws a `Failure` where a write failed, as the recording is then incomplete. */
  close(): void;
};

/** Saves a session as events, one a line. `onFailure` hears of the first write that fails. A file that is continued is added to. */
export function createRecorder(
  file: string,
  onFailure: (failure: Failure) => void,
  isContinued = false,
): Recorder {
  let held: SessionEvent[] | undefined = isContinued
    ? []
    : [{ type: "session", version: EVENT_VERSION }];
  let descriptor: number | undefined;
  let failure: Failure | undefined;

  function attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (failure) return;
      failure = new Failure(`Cannot write ${oneLine(file)}: ${systemCause(error)}.`);
      onFailure(failure);
    }
  }

  function write(events: readonly SessionEvent[]): void {
    const target = descriptor;
    if (held) for (const event of events) held.push(event);
    else if (target !== undefined && !failure)
      attempt(() => writeFileSync(target, events.map((event) => `${asText(event)}\n`).join("")));
  }

  return {
    write,
    begin() {
      const events = held;
      if (!events) return;
      held = undefined;
      attempt(() => {
        descriptor = openSync(file, isContinued ? "a" : "w");
        // A crash may have left half a line.
        if (isContinued) writeFileSync(descriptor, "\n");
      });
      write(events);
    },
    close() {
      const target = descriptor;
      descriptor = undefined;
      if (target !== undefined) attempt(() => closeSync(target));
      if (failure) throw failure;
    },
  };
}
