import { closeSync, openSync, writeFileSync } from "node:fs";
import { EVENT_VERSION, type SessionEvent } from "../../../../packages/model/src/events";
import { oneLine } from "../../../../packages/model/src/text/controls";
import { Failure } from "../failure";
import { systemCause } from "../input/system-cause";

export type Recorder = {
  /** Writes at once, so that a crash loses nothing. It never throws: a full disk must not end the agent's turn. */
  write(events: readonly SessionEvent[]): void;
  /** Throws a `Failure` where a write failed, as the recording is then incomplete. */
  close(): void;
};

/** Saves a session as events, one a line, replacing the file. Throws a `Failure` where it cannot be written. */
export function createRecorder(file: string): Recorder {
  let descriptor: number | undefined;
  let failure: Failure | undefined;

  function attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      failure ??= new Failure(`Cannot write ${oneLine(file)}: ${systemCause(error)}.`);
    }
  }

  function write(events: readonly SessionEvent[]): void {
    const target = descriptor;
    if (target === undefined || failure) return;
    attempt(() => writeFileSync(target, events.map((event) => `${JSON.stringify(event)}\n`).join("")));
  }

  function close(): void {
    const target = descriptor;
    descriptor = undefined;
    if (target !== undefined) attempt(() => closeSync(target));
    if (failure) throw failure;
  }

  attempt(() => {
    descriptor = openSync(file, "w");
  });
  write([{ type: "session", version: EVENT_VERSION }]);
  if (failure) close();
  return { write, close };
}
