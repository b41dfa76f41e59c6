import type { SessionEvent } from "#model";
import type { Found } from "#sources/internal";
import { type ReadOptions, RecordReader, Translator } from "#sources/internal";
import { namedAgent, type SideFiles } from "./side-files";

export type Batches = AsyncGenerator<SessionEvent[]>;

/** One pass over an input from its top: its bytes become events, with its subagents' files woven in. */
export class Reading {
  readonly #reader = new RecordReader();
  readonly #translator: Translator;
  readonly #sideFiles?: SideFiles;

  constructor(options: ReadOptions, sideFiles?: SideFiles) {
    this.#translator = new Translator(options);
    this.#sideFiles = sideFiles;
  }

  get format(): string | undefined {
    return this.#translator.format?.name;
  }

  /** Whether the input is one document, which its agent writes anew at each change. */
  get isDocument(): boolean {
    return (
      this.format === "opencode-export" ||
      (this.format === "gemini-chat" && !this.#translator.isLinePerRecord)
    );
  }

  get hasRecords(): boolean {
    return this.format !== undefined || this.#translator.hasUnknownRecords;
  }

  push(chunk: Uint8Array): Batches {
    return this.#translate(this.#reader.push(chunk));
  }

  /** For when a followed file has no more bytes for now. */
  async *catchUp(): Batches {
    yield* this.#translate([this.#reader.settle()]);
    if (this.#subagents) yield* this.#translate(this.#subagents.readAll());
  }

  async *finish(): Batches {
    yield* this.#translate(this.#reader.finish());
    if (this.#subagents) yield* this.#translate(this.#subagents.readAll());
    yield this.#translator.finish();
  }

  get #subagents(): SideFiles | undefined {
    return this.format === "claude-session" ? this.#sideFiles : undefined;
  }

  async *#translate(batches: AsyncIterable<Found[]> | Found[][]): Batches {
    for await (const batch of batches) {
      for (const found of batch) {
        const agent = "record" in found ? namedAgent(found.record) : undefined;
        if (agent && this.#subagents) yield* this.#translate(this.#subagents.read(agent));
        this.#translator.push(found);
      }
      yield this.#translator.take(this.#reader.length);
    }
  }
}
