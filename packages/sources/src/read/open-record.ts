import { isFields, parseJson } from "#text";
import { Brackets } from "./brackets";
import type { Found, Skip } from "./found";
import { MAX_RECORD_LENGTH, TOO_DEEP, TOO_LONG } from "./limits";
import { lineRecord } from "./line-record";

const CUT_SHORT = "the record is cut short";
export const INVALID = "not valid JSON";

/** Names the two slips that scripts and hand edits make most, as the parser's own message does not say where it failed. */
function whyInvalid(json: string): string {
  const bare = json.length < 1024 * 1024 ? json.replace(/"(?:[^"\\]|\\.)*"/g, '""') : "";
  if (/[:,[]\s*(?:NaN|-?Infinity)\s*[,\]}]/.test(bare))
    return `${INVALID}, as it holds NaN or Infinity`;
  return /,\s*[\]}]/.test(bare) ? `${INVALID}, as a comma comes before a closing bracket` : INVALID;
}

/** A trimmed line that is not blank. */
export type Line = { text: string; number: number; indent: number };

/** A record whose last bracket has not come yet: a pretty-printed one, or one that was cut. */
export class OpenRecord {
  readonly #first: Line;
  readonly #brackets = new Brackets();
  #parts: string[] = [];
  #numbers: number[] = [];
  #length = 0;
  /** Printed a field a line with no indentation, so that indentation says nothing. */
  #isFlat = false;
  #valueMayFollow = false;
  #limit?: string;
  #isInvalid = false;

  constructor(first: Line) {
    this.#first = first;
  }

  /** Whether no later line can belong to this record. */
  get isLost(): boolean {
    return this.#brackets.endedInString && this.#numbers.length === 1;
  }

  /** Whether a line starts something new, so that this record was cut. It never waits for a later line to decide. */
  yieldsTo({ text, indent }: Line): boolean {
    if (text[0] !== "{" && text[0] !== "[") return false;
    const isOutside = indent <= this.#first.indent;
    if (isOutside && !this.#isFlat) return true;
    return (isOutside || !this.#valueMayFollow) && text !== "{}" && lineRecord(text) !== undefined;
  }

  /** Takes a line from `from` on. Where the record ends on it, says what it was and where the rest of the line starts. */
  add(line: Line, from: number): { found: Found[]; rest: number } | undefined {
    const end = this.#brackets.scan(line.text, from);
    if (this.#numbers.length === 1)
      this.#isFlat = line.indent <= this.#first.indent && line.text[0] === '"';
    this.#valueMayFollow = ":[,".includes(line.text.slice(-1));
    this.#keep(line.number, line.text.slice(from, end < 0 ? undefined : end));
    if (end < 0) return undefined;

    const isInside = line.indent > this.#first.indent;
    // A lost opening line lets an inner object's end pass for the record's own.
    if (isInside && line.text === "}," && this.#first.text === "{") this.#isInvalid = true;
    const record = this.#limit || this.#isInvalid ? undefined : parseJson(this.#parts.join("\n"));
    if (isFields(record))
      return { found: [{ record, line: this.#first.number, lastLine: line.number }], rest: end };
    this.#isInvalid = true;
    // Brackets that balance too early leave the record's inner objects to come, and those are not records.
    return isInside ? undefined : { found: this.skips(), rest: end };
  }

  exceed(limit: string): void {
    this.#limit ??= limit;
    this.#parts = [];
  }

  /** One skip for a record past a limit, and one for each line of a broken record. */
  skips(): Skip[] {
    const first = this.#first.number;
    if (this.#limit) return [{ line: first, cause: this.#limit }];
    const cause = this.#isInvalid ? whyInvalid(this.#parts.join("\n")) : CUT_SHORT;
    const later = `follows the broken record at line ${first}`;
    return this.#numbers.map((line) => ({ line, cause: line === first ? cause : later }));
  }

  #keep(number: number, part: string): void {
    this.#length += part.length + (this.#numbers.length > 0 ? 1 : 0);
    if (this.#brackets.isTooDeep) this.exceed(TOO_DEEP);
    if (this.#length > MAX_RECORD_LENGTH) this.exceed(TOO_LONG);
    if (!this.#limit) this.#parts.push(part);
    if (!this.#limit || this.#numbers.length < 2) this.#numbers.push(number);
  }
}
