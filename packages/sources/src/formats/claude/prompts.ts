import type { Fields } from "#model";
import { asString } from "#text";
import type { Emit } from "../shared";
import { contentText, rewindNotice } from "../shared";
import { readUserText } from "./user-text";

/** The user's prompts in a session: which were taken back, and which are only known from the queue. */
export class Prompts {
  /** For each prompt that stands, the record that it follows. A second prompt after the same record replaces it. */
  #parents: (string | undefined)[] = [];
  #places = new Map<string | undefined, number>();
  #queued: string[] = [];
  /** Taken from the queue into a running turn. Most versions then save it again, with more about its author. */
  #absorbed: { text: string; at?: number }[] = [];

  constructor(private readonly emit: Emit) {}

  say(text: string, record: Fields, at: number | undefined): void {
    const parent = record.type === "user" ? asString(record.parentUuid) : undefined;
    const replaced = parent === undefined ? undefined : this.#places.get(parent);
    const rewound = replaced === undefined ? [] : this.#parents.splice(replaced);
    for (const each of rewound) this.#places.delete(each);
    if (rewound.length > 0) this.emit(rewindNotice(rewound.length, at));
    this.#places.set(parent, this.#parents.push(parent) - 1);
    this.emit({ type: "text", role: "user", text, at });
  }

  /** Reads a `queue-operation` record. */
  queue({ operation, content, reason }: Fields, at: number | undefined): void {
    const given = contentText(content);
    if (operation === "enqueue") this.#queued.push(given);
    else if (operation === "popAll") this.#queued = [];
    else {
      const [text = given] = this.#queued.splice(given ? this.#indexIn(this.#queued, given) : 0, 1);
      if (operation === "remove" && (asString(reason)?.startsWith("absorbed") ?? true))
        this.#absorbed.push({ text, at });
    }
  }

  /** A text has come as a record of its own, so the queue's copy is not needed. */
  saved(text: string): void {
    const absorbed = this.#indexIn(
      this.#absorbed.map((prompt) => prompt.text),
      text,
    );
    const removed = this.#absorbed.splice(absorbed, 1);
    if (removed.length === 0) this.#queued.splice(this.#indexIn(this.#queued, text), 1);
  }

  /** Sends the prompts that a turn took in and nothing else has saved. At the end, also those that still wait. */
  flush(isEnd: boolean): void {
    if (isEnd) this.#absorbed.push(...this.#queued.splice(0).map((text) => ({ text })));
    for (const { text, at } of this.#absorbed.splice(0)) {
      const { typed } = readUserText(text);
      if (typed) this.say(typed, {}, at);
    }
  }

  /** The list's length where it does not hold the text. */
  #indexIn(texts: readonly string[], text: string): number {
    const index = texts.indexOf(text);
    return index < 0 ? texts.length : index;
  }
}
