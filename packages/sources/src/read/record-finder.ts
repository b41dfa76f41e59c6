import { parseJson } from "#text";
import type { Found } from "./found";
import { TOO_LONG } from "./limits";
import { lineRecord } from "./line-record";
import { INVALID, type Line, OpenRecord } from "./open-record";

const COLOUR = /\x1b\[[0-?]*[ -/]*[@-~]/g;
const RECORD_START = /\{\s*(?:["}]|$)/y;
const LIST_START = /^\[\s*(?:\{|$)/;
const SEPARATORS = /[\s,]*/y;

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function causeOf(text: string): string {
  if (/[\x00-\x06]/.test(text)) return "binary data";
  const mayBeJson = text.length < 4096 && /^(?:["\d-]|true|false|null|\[)/.test(text);
  return mayBeJson && parseJson(text) !== undefined ? "JSON, but not an object" : "not JSON";
}

/** Finds the records among lines: one a line, pretty-printed, or in a list. Every other line becomes a skip. */
export class RecordFinder {
  #found: Found[] = [];
  #open?: OpenRecord;
  #list?: { line: number; hasRecords: boolean };
  #lastSkipped = 0;
  /** Once records have come one a line, a list is something that a program has logged. */
  #takesLists = true;

  /** What has been found since the last call. */
  take(): Found[] {
    const found = this.#found;
    this.#found = [];
    return found;
  }

  /** Whether a line that still lacks its end is already complete. */
  isComplete(raw: string): boolean {
    const text = raw.trim();
    if (this.#open) return raw.trimEnd() === "}";
    return lineRecord(text) !== undefined;
  }

  push(raw: string, number: number): void {
    // `trim` also takes a carriage return, and the byte order mark of a file that was appended to another.
    const text = raw.trim();
    if (text === "") return;
    const record = this.#open ? undefined : lineRecord(text);
    if (record) {
      if (!this.#list && (record.type ?? record.jsonrpc) !== undefined) this.#takesLists = false;
      this.#add({ record, line: number });
    } else if (text.includes("\x1b[")) {
      const plain = raw.replace(COLOUR, "").replaceAll("\x1b", "\ufffd");
      if (plain.trim() === "") this.#junk(number, "not JSON");
      else this.push(plain, number);
    } else {
      const line = { text, number, indent: raw.replace("\ufeff", "").search(/\S/) };
      if (!this.#open?.yieldsTo(line)) this.#scan(line);
      else {
        this.#abandon();
        this.push(raw, number);
      }
    }
  }

  /** A line that is too long to hold, of which only the start is known. */
  pushOverlong(start: string, number: number): void {
    if (this.#open && /^\s|^"/.test(start)) {
      this.#open.exceed(TOO_LONG);
    } else {
      this.#abandon();
      this.#junk(number, TOO_LONG);
    }
  }

  finish(): void {
    const wasCut = this.#open !== undefined;
    this.#abandon();
    const list = this.#list;
    this.#list = undefined;
    if (list && list.line !== this.#lastSkipped && !(wasCut && list.hasRecords)) {
      this.#found.push({ line: list.line, cause: "the list that starts here is never closed" });
    }
  }

  #scan(line: Line): void {
    const { text, number } = line;
    let at = 0;
    if (this.#takesLists && !this.#open && !this.#list?.hasRecords && LIST_START.test(text)) {
      this.#dropEmptyList();
      this.#list = { line: number, hasRecords: false };
      at = 1;
    }
    while (at < text.length)
      at = this.#open ? this.#extend(this.#open, line, at) : this.#between(line, at);
  }

  /** Reads what stands outside any record, and returns where to go on. */
  #between(line: Line, from: number): number {
    const { text, number } = line;
    const at = this.#list || from > 0 ? matchEnd(SEPARATORS, text, from) : from;
    if (at === text.length) return at;
    if (matchEnd(RECORD_START, text, at) >= 0) {
      this.#open = new OpenRecord(line);
      return at;
    }
    if (text[at] === "]" && this.#list?.hasRecords) {
      this.#list = undefined;
      return at + 1;
    }
    this.#junk(number, at === 0 || !this.#list?.hasRecords ? causeOf(text) : INVALID);
    return text.length;
  }

  #extend(open: OpenRecord, line: Line, from: number): number {
    const { text, number } = line;
    const ended = open.add(line, from);
    if (!ended) {
      if (open.isLost) this.#abandon();
      return text.length;
    }
    this.#open = undefined;
    const [first] = ended.found;
    const sharesItsLine = !this.#list && first?.line === number && ended.rest < text.length;
    if (!sharesItsLine) {
      for (const found of ended.found) this.#add(found);
      return ended.rest;
    }
    const hasBareReturn = text[ended.rest] === "\r";
    if ("cause" in first) this.#add(first);
    else
      this.#junk(
        number,
        hasBareReturn ? "lines end in a carriage return alone" : "text follows the record",
      );
    return text.length;
  }

  #abandon(): void {
    for (const skip of this.#open?.skips() ?? []) this.#add(skip);
    this.#open = undefined;
  }

  #junk(line: number, cause: string): void {
    if (this.#list?.line !== line) this.#dropEmptyList();
    else if (!this.#list.hasRecords) this.#list = undefined;
    this.#add({ line, cause });
  }

  #dropEmptyList(): void {
    if (!this.#list || this.#list.hasRecords) return;
    if (this.#list.line > this.#lastSkipped)
      this.#add({ line: this.#list.line, cause: "not JSON" });
    this.#list = undefined;
  }

  #add(found: Found): void {
    if ("cause" in found) {
      if (found.line === this.#lastSkipped) return;
      this.#lastSkipped = found.line;
    } else if (this.#list) {
      this.#list.hasRecords = true;
    }
    this.#found.push(found);
  }
}
