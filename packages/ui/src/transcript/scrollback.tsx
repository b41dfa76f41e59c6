import type { CliRenderer } from "@opentui/core";
import { type JSX, writeSolidToScrollback } from "@opentui/solid";
import { For, Show } from "solid-js";
import type { Call } from "../../../model/src/call";
import type { Entry, Message, SessionState } from "../../../model/src/session";
import { Branch } from "../components/branch";
import { Lines } from "../components/lines";
import { WidthContext } from "../components/width";
import { layOutHeader } from "../registry/header-line";
import { describe } from "../registry/lookup";
import { phaseOf } from "../registry/phase";
import type { Registry } from "../registry/registry";
import { loadHighlighter } from "../text/highlight";
import { FolderContext } from "../text/paths";
import { type Look, LookContext } from "../theme/look";
import { EntryView } from "./entry-view";
import { Ledger } from "./ledger";

/** Entries written in one frame. */
const BATCH = 40;

type Item = { entry: Entry; isCorrection?: boolean; hasGap: boolean };

type Parts = {
  renderer: CliRenderer;
  look: Look;
  state: SessionState;
  registry?: Registry;
  /** What is still live has changed. */
  onChange: () => void;
  onDone: () => void;
};

/** Decides what of a session is final, and writes it to the scrollback a batch a frame. */
export class ScrollbackQueue {
  /** The part of a message that has not been written, while more of it may come. */
  message?: Message;
  /** Finished calls whose job runs on. They are written when it ends. */
  readonly jobs = new Set<Call>();
  #ledger = new Ledger();
  #items: Item[] = [];
  #writtenText = new WeakMap<Message, number>();
  #source?: Message;
  #previous?: Entry;
  #hasEnded = false;
  #isWriting = false;
  #isDisposed = false;

  constructor(private readonly parts: Parts) {}

  dispose(): void {
    this.#isDisposed = true;
  }

  onEvent(changed: readonly Entry[], isEnd: boolean): void {
    for (const entry of changed) {
      if (entry.kind === "text") this.#onText(entry);
      else if (entry.kind === "notice") this.#push(entry);
      else this.#onCall(entry);
    }
    if (isEnd) {
      this.#closeMessage();
      for (const { call } of this.#ledger.close()) this.#push(call);
      this.#hasEnded = true;
    }
    if (changed.length > 0) this.parts.onChange();
    if (this.#items.length > 0 || isEnd) void this.#write();
  }

  #onText(source: Message): void {
    if (source !== this.#source) {
      this.#closeMessage();
      const from = this.#writtenText.get(source) ?? 0;
      const { kind, index, role } = source;
      this.#source = source;
      this.message = {
        kind,
        index,
        role,
        get text() {
          return source.text.slice(from);
        },
      };
    }
  }

  #onCall(call: Call): void {
    // A new call ends the message before it. News of an older one does not.
    if (call.index > (this.#source?.index ?? Number.POSITIVE_INFINITY)) this.#closeMessage();
    if (phaseOf(call.state) === "background") {
      this.jobs.add(call);
      return;
    }
    this.jobs.delete(call);
    const posting = this.#ledger.review(call);
    if (posting) this.#push(call, posting.isCorrection);
  }

  #closeMessage(): void {
    const { message } = this;
    if (!message || !this.#source) return;
    this.#writtenText.set(this.#source, this.#source.text.length);
    this.message = undefined;
    this.#source = undefined;
    if (/\S/.test(message.text)) this.#push({ ...message });
    this.parts.onChange();
  }

  #push(entry: Entry, isCorrection?: boolean): void {
    if (entry.kind === "notice") this.#closeMessage();
    const hasGap = this.#previous !== undefined && (entry.kind !== "call" || this.#previous.kind !== "call");
    this.#items.push({ entry, isCorrection, hasGap });
    this.#previous = entry;
  }

  async #write(): Promise<void> {
    if (this.#isWriting) return;
    this.#isWriting = true;
    const { renderer } = this.parts;
    // What is written cannot be coloured later.
    await loadHighlighter();
    while (this.#items.length > 0 && !this.#isDisposed) {
      const batch = this.#items.splice(0, BATCH);
      writeSolidToScrollback(renderer, ({ width }) => this.#draw(batch, width));
      await renderer.idle();
    }
    this.#isWriting = false;
    if (this.#hasEnded && !this.#isDisposed) this.parts.onDone();
  }

  #draw(batch: readonly Item[], width: number): JSX.Element {
    const { look, state, registry } = this.parts;
    const correction = (call: Call) => (room: number) => {
      const { line } = layOutHeader(describe(call, state.cwd, registry), room - 14, look.glyphs, "", 1);
      return [[{ text: "  correction: ", color: "warning" as const }, ...line]];
    };
    const view = ({ entry, isCorrection }: Item): JSX.Element =>
      entry.kind === "call" && isCorrection ? (
        <Lines lines={correction(entry)} />
      ) : (
        <EntryView
          entry={entry}
          track={() => {}}
          registry={registry}
          open={entry.kind === "text" && entry.role === "user" ? true : undefined}
        />
      );
    return (
      <LookContext.Provider value={{ palette: look.palette, glyphs: look.glyphs, motion: "off" }}>
        <FolderContext.Provider value={() => state.cwd}>
          <WidthContext.Provider value={() => width - 2}>
            <For each={batch}>
              {(item) => (
                <box paddingX={1} paddingTop={item.hasGap ? 1 : 0} flexShrink={0}>
                  <Show when={item.entry.kind === "call" && item.entry.parent} fallback={view(item)}>
                    <Branch trail="+">{view(item)}</Branch>
                  </Show>
                </box>
              )}
            </For>
          </WidthContext.Provider>
        </FolderContext.Provider>
      </LookContext.Provider>
    );
  }
}
