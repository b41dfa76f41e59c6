import type { Fields, SessionEvent } from "#model";
import { asFields, asList, asNumber, asText } from "#text";
import { type DraftForm, HistoryDraft, messagesOfDraft } from "./draft";

/** The kind of messages in which an SDK keeps a conversation. */
export type MessageForm = DraftForm & {
  /** The key of its messages in `history` events. */
  key: string;
  userMessage(text: string): Fields;
  /** Gives each call of an ended turn that has no result one, as a provider refuses a conversation with such a call. */
  closeCalls?(messages: Fields[]): void;
};

export const NO_RESULT = "The turn ended before this call had a result.";

const isSameMessage = (one: unknown, other: unknown): boolean =>
  one === other || asText(one) === asText(other);

/**
 * The messages of one turn and of all before it, and the `history` events that keep them. An open turn is kept as a
 * draft, which its own messages replace when it ends.
 */
export class Memory {
  /** The data of the `history` events so far. */
  readonly kept: unknown[];
  readonly messages: Fields[] = [];
  #draft: HistoryDraft;
  readonly #draftKey: string;
  /** Where the messages begin that no `history` event has in full. */
  #start: number;

  constructor(
    private readonly form: MessageForm,
    history: readonly unknown[],
  ) {
    const { key, partsField } = form;
    const entries = history.map(asFields);
    this.kept = [...history];
    this.#draft = new HistoryDraft(form);
    this.#draftKey = `${key}Draft`;
    for (const entry of entries.filter((candidate) => key in candidate)) {
      this.messages.splice(asNumber(entry.after) ?? Infinity);
      this.messages.push(...asList(entry[key]).map(asFields));
    }
    this.#start = this.messages.length;
    const sinceWhole = entries.slice(entries.findLastIndex((entry) => key in entry) + 1);
    const changes = sinceWhole.map((entry) => entry[this.#draftKey]);
    this.messages.push(...messagesOfDraft(changes, partsField));
  }

  /** How many messages the open turn has. */
  get openCount(): number {
    return this.messages.length - this.#start;
  }

  *saveDraft(): Generator<SessionEvent> {
    const change = this.#draft.changeTo(this.messages.slice(this.#start));
    if (change) yield* this.keep({ [this.#draftKey]: change });
  }

  /** Takes the SDK's word for the whole conversation. What it has changed of earlier turns is kept anew. */
  *restate(whole: readonly Fields[]): Generator<SessionEvent> {
    const earlier = this.messages.slice(0, this.#start);
    const changed = earlier.findIndex((message, index) => !isSameMessage(message, whole[index]));
    this.messages.splice(0, Infinity, ...whole);
    if (changed >= 0) {
      this.#start = changed;
      this.#draft = new HistoryDraft(this.form);
      yield* this.keep({ [this.form.key]: [], after: changed });
    }
    yield* this.saveDraft();
  }

  forgetTurn(): void {
    this.messages.length = this.#start;
  }

  *endTurn(): Generator<SessionEvent> {
    const turn = this.messages.splice(this.#start);
    this.form.closeCalls?.(turn);
    this.messages.push(...turn);
    this.#start = this.messages.length;
    yield* this.keep({ [this.form.key]: turn });
  }

  /** A turn that the user has given up on is never resumed from a `yield`, and so keeps nothing more. */
  *keep(data: Fields): Generator<SessionEvent> {
    yield { type: "history", data };
    this.kept.push(data);
  }
}
