import type { SessionEvent } from "../../../model/src/events";
import { formatCount } from "../../../model/src/format";
import type { Adapter, SourceFormat } from "../adapter";
import { FORMATS } from "../formats";
import type { Found, FoundRecord, Skip } from "./found";
import { MAX_PREAMBLE_LENGTH, MAX_PREAMBLE_LINES } from "./limits";

export type ReadOptions = {
  /** Default: detected from the first record that a format recognises. */
  format?: SourceFormat;
  /** Called once, before the first events. */
  onFormat?(name: string): void;
  /** Called for each line that is left out, once the format is known. */
  onSkip?(skip: Skip): void;
};

/** Input that holds no session. */
export class UnreadableInput extends Error {
  /** `problem` completes a sentence that starts with the input's name. */
  constructor(readonly problem: string) {
    super(`The input ${problem}.`);
  }
}

/** Turns the records of one session into events, with the adapter of the format that they turn out to have. */
export class Translator {
  format?: SourceFormat;
  readonly #options: ReadOptions;
  #adapter?: Adapter;
  #preamble: Found[] = [];
  #events: SessionEvent[] = [];
  #end: SessionEvent = { type: "end" };
  #isLinePerRecord = false;
  #lastNoise = 0;
  /** A format that was given may be the wrong one, and its adapter would then ignore every record. */
  #fitsFormat = false;

  constructor(options: ReadOptions) {
    this.#options = options;
  }

  get hasSession(): boolean {
    return this.#fitsFormat;
  }

  /** Whether records have come, though none that shows the format. */
  get hasUnknownRecords(): boolean {
    return this.#preamble.some((found) => "record" in found);
  }

  push(found: Found): void {
    if (this.#adapter) {
      this.#feed(this.#adapter, found);
      return;
    }
    this.#preamble.push(found);
    if ("cause" in found) return;
    const format = this.#options.format ?? FORMATS.find((candidate) => candidate.recognises(found.record));
    if (!format) return;
    this.format = format;
    this.#adapter = format.create();
    this.#isLinePerRecord = found.lastLine === undefined;
    this.#options.onFormat?.(format.name);
    for (const earlier of this.#preamble.splice(0)) this.#feed(this.#adapter, earlier);
  }

  /** The events since the last call. Throws where `length` of text has been read and the format is still unknown. */
  take(length = 0): SessionEvent[] {
    if (!this.#adapter && (this.#preamble.length > MAX_PREAMBLE_LINES || length > MAX_PREAMBLE_LENGTH)) {
      throw this.#unreadable();
    }
    const events = this.#events;
    this.#events = [];
    return events;
  }

  /** The last events, closed by `end`. Throws where there was no session. */
  finish(): SessionEvent[] {
    if (!this.#adapter) throw this.#unreadable();
    this.#collect(this.#adapter.finish?.() ?? []);
    if (!this.#fitsFormat) throw new UnreadableInput(`has no records in the format ${this.format?.name}`);
    return [...this.take(), this.#end];
  }

  #feed(adapter: Adapter, found: Found): void {
    if ("cause" in found) {
      if (found.line !== this.#lastNoise) this.#options.onSkip?.(found);
    } else if (found.lastLine !== undefined && this.#isNoise(found)) {
      for (let line = Math.max(found.line, this.#lastNoise + 1); line <= found.lastLine; line += 1) {
        this.#options.onSkip?.({ line, cause: "JSON that is not a record" });
      }
      this.#lastNoise = found.lastLine;
    } else {
      this.#fitsFormat ||= this.format?.recognises(found.record) === true;
      this.#collect(adapter.push(found.record));
    }
  }

  /** Among one-line records, an object of another layout is a log message, unless it looks like a record. */
  #isNoise({ record }: FoundRecord): boolean {
    return this.#isLinePerRecord && record.type === undefined && !this.format?.recognises(record);
  }

  /** Only the end of the input ends a session: an `end` record may have more after it, as in two joined files. */
  #collect(events: readonly SessionEvent[]): void {
    this.#fitsFormat ||= events.length > 0;
    for (const event of events) {
      if (event.type === "end") this.#end = event;
      else this.#events.push(event);
    }
  }

  #unreadable(): UnreadableInput {
    if (this.#preamble.length === 0) return new UnreadableInput("is empty");
    const skips = this.#preamble.filter((found) => "cause" in found);
    const records = this.#preamble.length - skips.length;
    // A banner says less about what went wrong than a broken record does.
    const skip = skips.find(({ cause }) => cause !== "not JSON") ?? skips[0];
    const details = [
      records > 0 && `no known format in ${formatCount(records, "JSON record")}`,
      skip && `line ${skip.line}: ${skip.cause}`,
    ];
    return new UnreadableInput(`is not a recognised transcript (${details.filter(Boolean).join("; ")})`);
  }
}
