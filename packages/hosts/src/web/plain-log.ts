import type { Entry } from "#model";
import type { View } from "#render";
import { plainEntry } from "../plain";

/** A longer session would make every change cost more. */
const NEWEST = 500;

type Paragraph = { element: HTMLElement; source?: unknown };

/** What an entry's words are made from. It is another value once they may have changed. */
const sourceOf = (entry: Entry): unknown =>
  entry.kind === "call" ? (entry.permission ?? entry.state) : entry.text;

/** A session's newest entries as paragraphs. One that has not changed is left alone, so a screen reader keeps its place. */
export class PlainLog {
  readonly #paragraphs = new Map<Entry, Paragraph>();

  constructor(private readonly parent: HTMLElement) {}

  update(view: View | undefined): void {
    const entries = new Set(view?.state.entries.slice(-NEWEST));
    for (const [entry, { element }] of this.#paragraphs) {
      if (entries.has(entry)) continue;
      element.remove();
      this.#paragraphs.delete(entry);
    }
    const options = { cwd: view?.options.cwd ?? view?.state.cwd, registry: view?.options.registry };
    for (const entry of entries) {
      const paragraph = this.#paragraphs.get(entry) ?? this.#append(entry);
      if (paragraph.source === sourceOf(entry)) continue;
      paragraph.source = sourceOf(entry);
      paragraph.element.textContent = plainEntry(entry, options);
    }
  }

  #append(entry: Entry): Paragraph {
    const paragraph = { element: this.parent.appendChild(document.createElement("p")) };
    this.#paragraphs.set(entry, paragraph);
    return paragraph;
  }
}
