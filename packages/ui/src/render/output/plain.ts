import type { Entry, Message, SessionEvent } from "#model";
import { createSessionState } from "#model";
import { asText, cleanText, oneLine } from "#text";
import type { Registry } from "../registry/registry";
import { retractionText } from "../session/message";
import type { Posting } from "../session/written-calls";
import { WrittenCalls } from "../session/written-calls";
import type { Row } from "../text/row";
import type { Look } from "../theme/look";
import { fixedLook } from "../theme/look";
import type { GlyphSetting } from "../theme/settings";
import { resolveGlyphs } from "../theme/settings";
import { announcedDepth, toAnsi, toText } from "./ansi";
import { plainCall } from "./plain-call";
import { PlainMessage } from "./plain-message";

export type PlainOptions = {
  /** The terminal's width, to which headers are cut. Default: none. */
  columns?: number;
  /** Uses the terminal's own colours. Default: false. */
  color?: boolean;
  /** Default: `auto`. */
  glyphs?: GlyphSetting;
  /** Default: `ToolRegistry`. */
  registry?: Registry;
};

/** Turns events into append-only text: each outcome in a word, and each line written once. */
export type PlainWriter = {
  /** The text that these events add. Await it before the next call. */
  write(events: Iterable<SessionEvent>): Promise<string>;
  /** The rest of a message that was still open. */
  finish(): string;
};

class Writer implements PlainWriter {
  #state = createSessionState();
  #written = new WrittenCalls();
  #message?: PlainMessage;
  #last?: "call" | "text";
  #hasTitle = false;
  #parts: (string | (() => Promise<string>))[] = [];
  readonly #look: Look;

  constructor(private readonly options: PlainOptions) {
    this.#look = fixedLook({ glyphs: resolveGlyphs(options.glyphs), motion: "off" });
  }

  async write(events: Iterable<SessionEvent>): Promise<string> {
    for (const event of events) this.#push(event);
    let text = "";
    for (const part of this.#parts.splice(0))
      text += typeof part === "string" ? part : await part();
    return text;
  }

  finish(): string {
    this.#endMessage();
    return this.#parts.splice(0).join("");
  }

  #push(event: SessionEvent): void {
    for (const entry of this.#state.apply(event)) this.#onEntry(entry, event);
    if (event.type === "session" && this.#state.title && !this.#hasTitle) {
      this.#hasTitle = true;
      this.#add("text", `session: ${oneLine(this.#state.title)}\n`);
    }
    if (event.type !== "end") return;
    for (const posting of this.#written.close()) this.#post(posting);
    this.#endMessage();
  }

  #endMessage(): void {
    const rest = this.#message?.finish();
    if (rest) {
      this.#parts.push(rest);
      this.#last = "text";
    }
    this.#message = undefined;
  }

  #onEntry(entry: Entry, event: SessionEvent): void {
    if (entry.kind === "text") {
      if (event.type === "text") this.#onText(entry, asText(event.text));
      if (event.type === "retract") this.#onRetraction(entry);
    } else if (entry.kind === "notice") {
      this.#add(
        "text",
        `${entry.level}: ${cleanText(entry.text).trim().replaceAll("\n", "\n  ")}\n`,
      );
    } else {
      if (entry.index > (this.#message?.message.index ?? entry.index)) this.#endMessage();
      const posting = this.#written.review(entry);
      if (posting) this.#post(posting);
    }
  }

  #onText(message: Message, chunk: string): void {
    if (message.role === "reasoning") return;
    if (message !== this.#message?.message) {
      this.#endMessage();
      const label = this.#text([[{ text: `${message.role}:`, bold: true }]]);
      this.#message = new PlainMessage(message, `${this.#last ? "\n" : ""}${label} `);
    }
    this.#parts.push(this.#message.push(chunk));
  }

  #onRetraction(message: Message): void {
    if (message.role === "reasoning" || !message.retracted?.trim()) return;
    this.#add("text", `retracted: ${retractionText(message, this.#look.glyphs.ellipsis)}\n`);
  }

  #add(kind: "call" | "text", part: string | (() => Promise<string>)): void {
    this.#endMessage();
    if (this.#last && (kind === "text" || this.#last === "text")) this.#parts.push("\n");
    this.#parts.push(part);
    this.#last = kind;
  }

  #text(rows: readonly Row[]): string {
    if (!this.options.color) return toText(rows);
    const depth = announcedDepth();
    // Colour was asked for, whatever the environment says.
    return toAnsi(rows, { colors: depth === "none" ? "full" : depth });
  }

  #post(posting: Posting): void {
    const { columns, registry } = this.options;
    const rows = plainCall(posting, {
      look: this.#look,
      columns,
      registry,
      folder: this.#state.cwd,
    });
    this.#add(
      "call",
      typeof rows === "function"
        ? async () => `${this.#text(await rows())}\n`
        : `${this.#text(rows)}\n`,
    );
  }
}

export const createPlainWriter = (options: PlainOptions = {}): PlainWriter => new Writer(options);
