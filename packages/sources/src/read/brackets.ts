import { MAX_NESTING } from "./limits";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

function closingQuote(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - 1 - backslashes) === BACKSLASH) backslashes += 1;
    if (backslashes % 2 === 0) return at;
  }
  return -1;
}

/** Finds where a JSON value ends, a line at a time, without building it. */
export class Brackets {
  isTooDeep = false;
  /** A JSON string cannot span lines, so a value with this set is broken. */
  endedInString = false;
  #depth = 0;

  /** The place just after the value's last bracket, or -1 where the line ends first. */
  scan(line: string, from: number): number {
    for (let at = from; at < line.length; at += 1) {
      const code = line.charCodeAt(at);
      if (code === QUOTE) {
        at = closingQuote(line, at);
        if (at >= 0) continue;
        this.endedInString = true;
        return -1;
      }
      if (code === 0x7b || code === 0x5b) {
        this.#depth += 1;
        if (this.#depth > MAX_NESTING) this.isTooDeep = true;
      } else if (code === 0x7d || code === 0x5d) {
        this.#depth -= 1;
        if (this.#depth === 0) return at + 1;
      }
    }
    return -1;
  }
}
