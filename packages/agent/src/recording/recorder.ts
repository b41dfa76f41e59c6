import { closeSync, openSync, readSync, statSync, writeFileSync } from "node:fs";
import type { SessionEvent } from "#model";
import { EVENT_VERSION } from "#model";
import { Failure, systemCause } from "#system";
import { asText, oneLine } from "#text";
import { lockRecording } from "./lock";
import { Snapshots } from "./snapshots";

const GZIP_START = Buffer.from([0x1f, 0x8b]);

function statOf(file: string | undefined): ReturnType<typeof statSync> {
  try {
    return file === undefined ? undefined : statSync(file);
  } catch {
    return undefined;
  }
}

export function isSameFile(one: string | undefined, other: string | undefined): boolean {
  const [a, b] = [one, other].map(statOf);
  return a !== undefined && a.dev === b?.dev && a.ino === b.ino;
}

function isCompressed(file: string): boolean {
  const start = Buffer.alloc(GZIP_START.length);
  const descriptor = openSync(file, "r");
  readSync(descriptor, start);
  closeSync(descriptor);
  return start.equals(GZIP_START);
}

type RecorderOptions = {
  /** Whether the file is added to. */
  isContinued: boolean;
  /** Hears of the first write that fails. */
  onFailure(failure: Failure): void;
};

/** Saves a session as events, one a line. Making one throws where the file must not be written to. */
export class Recorder {
  readonly #snapshots = new Snapshots();
  readonly #unlock?: () => void;
  #held?: SessionEvent[];
  #descriptor?: number;
  #failure?: Failure;

  constructor(
    private readonly file: string,
    private readonly options: RecorderOptions,
  ) {
    const isFile = statOf(file)?.isFile() ?? true;
    if (isFile && options.isContinued && isCompressed(file))
      throw new Failure(
        `Cannot add to ${oneLine(file)}: it is compressed. Unpack it, or record to another file.`,
      );
    if (isFile) this.#unlock = lockRecording(file);
    this.#held = options.isContinued ? [] : [{ type: "session", version: EVENT_VERSION }];
  }

  /** Replaces the file. Until then, events are held in memory, so an agent that never starts costs no old recording. */
  begin(): void {
    const events = this.#held;
    if (!events) return;
    this.#held = undefined;
    this.#attempt(() => {
      this.#descriptor = openSync(this.file, this.options.isContinued ? "a" : "w");
      // A crash may have left half a line.
      if (this.options.isContinued) writeFileSync(this.#descriptor, "\n");
    });
    for (const event of events) this.write(event);
  }

  /** Writes at once, so that a crash loses nothing. It never throws: a full disk must not end the agent's turn. */
  write(event: SessionEvent): void {
    const descriptor = this.#descriptor;
    this.#held?.push(event);
    if (descriptor === undefined || this.#failure) return;
    const lines = this.#snapshots.shorten(event).map((short) => `${asText(short)}\n`);
    this.#attempt(() => writeFileSync(descriptor, lines.join("")));
  }

  /** Throws a `Failure` where a write failed, as the recording is then incomplete. */
  close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    this.#held = undefined;
    if (descriptor !== undefined) this.#attempt(() => closeSync(descriptor));
    this.#unlock?.();
    if (this.#failure) throw this.#failure;
  }

  #attempt(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (this.#failure) return;
      this.#failure = new Failure(`Cannot write ${oneLine(this.file)}: ${systemCause(error)}.`);
      this.options.onFailure(this.#failure);
    }
  }
}
