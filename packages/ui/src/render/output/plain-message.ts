import type { Message } from "#model";
import { cleanText } from "#text";

/** The end of a chunk that the next one may complete: an escape sequence, half a character, or half a line break. */
const UNFINISHED_END =
  /(?:\x1b(?:\[[0-?]*[ -/]*|[\]PX^_k][^\x07\x1b]*\x1b?|[ -/]*)|[\ud800-\udbff\r])$/;
const LONGEST_HELD = 64 * 1024;

/** Writes a message as it streams in. Its later lines are indented, so that none can pass for a call's. */
export class PlainMessage {
  #held = "";
  /** White space that is only written if more text follows. */
  #space = "";
  #hasStarted = false;

  constructor(
    readonly message: Message,
    private readonly lead: string,
  ) {}

  push(chunk: string): string {
    const text = this.#held + chunk;
    this.#held = UNFINISHED_END.exec(text.slice(-LONGEST_HELD))?.[0] ?? "";
    return this.#write(text.slice(0, text.length - this.#held.length));
  }

  finish(): string {
    const rest = this.#write(this.#held);
    return this.#hasStarted ? `${rest}\n` : "";
  }

  #write(raw: string): string {
    const text = this.#space + cleanText(raw);
    const shown = text.trimEnd();
    this.#space = text.slice(shown.length);
    if (shown === "") return "";
    const label = this.#hasStarted ? "" : this.lead;
    const body = (this.#hasStarted ? shown : shown.trimStart()).replace(/\n(?=[^\n])/g, "\n  ");
    this.#hasStarted = true;
    return label + body;
  }
}
