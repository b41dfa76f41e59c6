import type { SessionEvent } from "#model";
import type { Found } from "./found";
import { RecordReader } from "./record-reader";
import { type ReadOptions, Translator } from "./translator";

export type { Skip } from "./found";
export { type ReadOptions, UnreadableInput } from "./translator";

/** A whole file, or a sequence of bytes, lines, chunks of text or parsed records. */
export type Source =
  string | Uint8Array | Iterable<unknown> | AsyncIterable<unknown> | ReadableStream<unknown>;

/**
 * The events of a transcript, in a batch for each chunk as soon as it arrives. The last batch ends with the only `end`.
 * Throws `UnreadableInput` where the source is empty or in no known format.
 */
export async function* readEvents(
  source: Source,
  options: ReadOptions = {},
): AsyncGenerator<SessionEvent[]> {
  const reader = new RecordReader();
  const translator = new Translator(options);

  async function* translate(batches: AsyncIterable<Found[]>): AsyncGenerator<SessionEvent[]> {
    for await (const batch of batches) {
      for (const found of batch) translator.push(found);
      const events = translator.take(reader.length);
      if (events.length > 0) yield events;
    }
  }

  const given = source instanceof Uint8Array ? [source] : source;
  const pieces = typeof given === "string" ? [`${given}\n`] : given;
  try {
    for await (const piece of pieces) yield* translate(reader.push(piece));
  } catch (error) {
    // A source that fails has ended too, and its open calls must not go on running.
    if (translator.hasSession) yield translator.finish();
    throw error;
  }
  yield* translate(reader.finish());
  yield translator.finish();
}
