import type { SessionEvent } from "#model";
import { formatCount } from "#model";
import { oneLine } from "#text";
import type { Adapter, SourceFormat } from "../adapter";
import { FORMATS } from "../formats";
import { foreignFormat } from "../formats/foreign";
import type { Found, FoundRecord, Skip } from "./found";
import { MAX_PREAMBLE_LENGTH, MAX_PREAMBLE_LINES } from "./limits";

export type ReadOptions = {
  /** Default: detected from the first record that a format recognises. */
  format?: SourceFormat;
  /** Called once, before the first events. */
  onFormat?(name: string): void;
  /** Called for each line that is left out, once the format is known. */
  onSkip?(skip: Skip): void;
  /** Called with the type of each record that the format's reader does not know. */
  onUnknown?(type: string): void;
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
  isLinePerRecord = false;
  #lastNoise = 0;
  /** A format that was given may be the wrong one, and its adapter would then ignore every record. */
  #fitsFormat = false;
  /** Once a call has been read to its end, the format is beyond doubt. */
  #hasResults = false;
  #hasCalls = false;
  /** The type of an unknown record that, by its name, may be a call. */
  #suspect?: string;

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

  /** Throws where a record shows that the input is in a format that has no reader. */
  push(found: Found): void {
    const foreign = this.#hasResults || "cause" in found ? undefined : foreignFormat(found.record);
    if (foreign) {
      this.#fitsFormat = false;
      throw new UnreadableInput(`is ${foreign}, which toolglow cannot read`);
    }
    if (this.#adapter) {
      this.#feed(this.#adapter, found);
      return;
    }
    this.#preamble.push(found);
    if ("cause" in found) return;
    const format =
      this.#options.format ?? FORMATS.find((candidate) => candidate.recognises(found.record));
    if (!format) return;
    this.format = format;
    this.#adapter = format.create((type) => {
      if (/tool|call/i.test(type)) this.#suspect ??= type;
      this.#options.onUnknown?.(type);
    });
    this.isLinePerRecord = found.lastLine === undefined;
    this.#options.onFormat?.(format.name);
    for (const earlier of this.#preamble.splice(0)) this.#feed(this.#adapter, earlier);
  }

  /** The events since the last call. Throws where `length` of text has been read and the format is still unknown. */
  take(length = 0): SessionEvent[] {
    if (
      !this.#adapter &&
      (this.#preamble.length > MAX_PREAMBLE_LINES || length > MAX_PREAMBLE_LENGTH)
    ) {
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
    if (!this.#fitsFormat)
      throw new UnreadableInput(`has no records in the format ${this.format?.name}`);
    if (this.#suspect && !this.#hasCalls) {
      const type = oneLine(this.#suspect.slice(0, 80));
      throw new UnreadableInput(
        `is in an unknown format: it opens like ${this.format?.name}, but has "${type}" records in place of calls`,
      );
    }
    return [...this.take(), this.#end];
  }

  #feed(adapter: Adapter, found: Found): void {
    if ("cause" in found) {
      if (found.line !== this.#lastNoise) this.#options.onSkip?.(found);
    } else if (found.lastLine !== undefined && this.#isNoise(found)) {
      for (
        let line = Math.max(found.line, this.#lastNoise + 1);
        line <= found.lastLine;
        line += 1
      ) {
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
    return this.isLinePerRecord && record.type === undefined && !this.format?.recognises(record);
  }

  /** Only the end of the input ends a session: an `end` record may have more after it, as in two joined files. */
  #collect(events: readonly SessionEvent[]): void {
    this.#fitsFormat ||= events.length > 0;
    for (const event of events) {
      if (event.type === "tool" && !this.#hasResults) {
        this.#hasCalls = true;
        this.#hasResults = event.status === "completed" || event.status === "error";
      }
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
    return new UnreadableInput(
      `is not a recognised transcript (${details.filter(Boolean).join("; ")})`,
    );
  }
}
