import type { SessionEvent } from "../../../../packages/model/src/events";
import { createSessionState, type Entry, type Message } from "../../../../packages/model/src/session";
import { cleanText, oneLine } from "../../../../packages/model/src/text/controls";
import { asText } from "../../../../packages/model/src/values";
import { ToolRegistry } from "../../../../packages/ui/src/registry/registry";
import type { Line } from "../../../../packages/ui/src/text/line";
import { GLYPHS, type Glyphs } from "../../../../packages/ui/src/theme/glyphs";
import { resolveGlyphs } from "../../../../packages/ui/src/theme/settings";
import { Ledger, type Posting } from "../../../../packages/ui/src/transcript/ledger";
import type { LookOptions } from "../options";
import { lineForOutput } from "./ansi";
import { type Batches, RESTART, RESTART_NOTICE } from "./feed";
import { plainCall } from "./plain-call";
import { PlainMessage } from "./plain-message";
import { print } from "./stdout";

const INDENT = { text: "    " };

const asRows = (header: Line, body: readonly Line[]): string =>
  [header, ...body.map((line) => [INDENT, ...line])].map((line) => `${lineForOutput(line).trimEnd()}\n`).join("");

/** Turns events into append-only text: the status in words, and each line written once. */
class PlainWriter {
  #state = createSessionState();
  #ledger = new Ledger();
  #message?: PlainMessage;
  #last?: "call" | "text";
  #hasTitle = false;
  #parts: (string | (() => Promise<string>))[] = [];

  constructor(private readonly glyphs: Glyphs) {}

  push(event: SessionEvent): void {
    for (const entry of this.#state.apply(event)) this.#onEntry(entry, event);
    if (event.type === "session" && this.#state.title && !this.#hasTitle) {
      this.#hasTitle = true;
      this.#write("text", `session: ${oneLine(this.#state.title)}\n`);
    }
    if (event.type !== "end") return;
    for (const posting of this.#ledger.close()) this.#post(posting);
    this.endMessage();
  }

  async take(): Promise<string> {
    let text = "";
    for (const part of this.#parts.splice(0)) text += typeof part === "string" ? part : await part();
    return text;
  }

  endMessage(): void {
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
    } else if (entry.kind === "notice") {
      this.#write("text", `${entry.level}: ${cleanText(entry.text).trim().replaceAll("\n", "\n  ")}\n`);
    } else {
      if (entry.index > (this.#message?.message.index ?? entry.index)) this.endMessage();
      const posting = this.#ledger.review(entry);
      if (posting) this.#post(posting);
    }
  }

  #onText(message: Message, chunk: string): void {
    if (message.role === "reasoning") return;
    if (message !== this.#message?.message) {
      this.endMessage();
      this.#message = new PlainMessage(message, this.#last ? "\n" : "");
    }
    this.#parts.push(this.#message.push(chunk));
  }

  #write(kind: "call" | "text", part: string | (() => Promise<string>)): void {
    this.endMessage();
    if (this.#last && (kind === "text" || this.#last === "text")) this.#parts.push("\n");
    this.#parts.push(part);
    this.#last = kind;
  }

  #post({ call, isCorrection }: Posting): void {
    const { glyphs } = this;
    const columns = process.stdout.isTTY ? process.stdout.columns : undefined;
    const { status, time, header, body } = plainCall(call, isCorrection, { glyphs, columns, folder: this.#state.cwd });
    const renderer = ToolRegistry.find(call.tool, call.name);
    if (!renderer || renderer.animation || isCorrection) {
      this.#write("call", asRows(header, body));
      return;
    }
    const props = { tool: call.tool, name: call.name, state: call.state };
    this.#write("call", async () => {
      const { lines, fault } = await (await import("./drawn-text")).drawnText(props, glyphs.set);
      if (fault) return asRows(header, [...body, [{ text: `(its renderer ${oneLine(fault)})` }]]);
      const [first = "", ...rest] = lines;
      return asRows(
        [...status, { text: first.replace(/^[✓✗+x] /, "") + time }],
        [...rest.map((text) => [{ text }]), ...body],
      );
    });
  }
}

export async function printPlain(batches: Batches, options: LookOptions): Promise<void> {
  const glyphs = GLYPHS[resolveGlyphs(options.glyphs)];
  let writer = new PlainWriter(glyphs);
  try {
    for await (const batch of batches) {
      if (batch === RESTART) {
        writer.push(RESTART_NOTICE);
        await print(`${await writer.take()}\n`);
        writer = new PlainWriter(glyphs);
        continue;
      }
      for (const event of batch) writer.push(event);
      await print(await writer.take());
    }
  } finally {
    writer.endMessage();
    await print(await writer.take());
  }
}
