import { isFields } from "#text";
import { Decoder } from "./decoder";
import type { Found } from "./found";
import { MAX_RECORD_LENGTH } from "./limits";
import { RecordFinder } from "./record-finder";
import { TextPieces } from "./text-pieces";
import { Unpacker } from "./unpacker";

/** Bytes, text or parsed records in; records and skipped lines out. How the input is cut makes no difference. */
export class RecordReader {
  /** How much text has been read. */
  length = 0;
  readonly #unpacker = new Unpacker();
  readonly #decoder = new Decoder();
  readonly #pieces = new TextPieces();
  readonly #finder = new RecordFinder();
  #line = 1;
  #partial = "";
  #isOverlong = false;

  /** Gives a batch for each piece, or several where the piece unpacks to much more. A batch may be empty. */
  async *push(piece: unknown): AsyncGenerator<Found[]> {
    if (piece instanceof Uint8Array || piece instanceof ArrayBuffer) {
      const bytes = piece instanceof Uint8Array ? piece : new Uint8Array(piece);
      for await (const unpacked of this.#unpacker.push(bytes))
        yield this.#read(this.#decoder.push(unpacked));
    } else if (typeof piece === "string") {
      yield this.#read(this.#pieces.push(piece));
    } else {
      const line = this.#line++;
      yield [isFields(piece) ? { record: piece, line } : { line, cause: "not an object" }];
    }
  }

  /** For a file that may still grow: reads a last line that is whole but for its line feed. */
  settle(): Found[] {
    if (this.#finder.isComplete(this.#partial)) this.#endLine("");
    return this.#finder.take();
  }

  async *finish(): AsyncGenerator<Found[]> {
    for await (const unpacked of this.#unpacker.finish())
      yield this.#read(this.#decoder.push(unpacked));
    yield this.#read(this.#decoder.finish() + this.#pieces.finish());
    this.#endLine("");
    this.#finder.finish();
    const found = this.#finder.take();
    const cause = this.#unpacker.damage;
    if (cause) {
      const cut = found.find((item) => "cause" in item);
      if (cut) cut.cause = cause;
      else found.push({ line: this.#line, cause });
    }
    yield found;
  }

  #read(text: string): Found[] {
    this.length += text.length;
    let start = 0;
    for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
      this.#endLine(text.slice(start, end));
      this.#line += 1;
      start = end + 1;
    }
    this.#hold(text.slice(start));
    return this.#finder.take();
  }

  #hold(text: string): void {
    if (this.#isOverlong) return;
    // One more, for the carriage return of a record that is just at the limit.
    this.#isOverlong = this.#partial.length + text.length > MAX_RECORD_LENGTH + 1;
    if (this.#isOverlong)
      this.#finder.pushOverlong((this.#partial || text).slice(0, 1), this.#line);
    this.#partial = this.#isOverlong ? "" : this.#partial + text;
  }

  #endLine(text: string): void {
    this.#hold(text);
    this.#finder.push(this.#partial, this.#line);
    this.#partial = "";
    this.#isOverlong = false;
  }
}
