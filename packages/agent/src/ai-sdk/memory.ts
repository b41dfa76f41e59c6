import type { Fields, SessionEvent } from "#model";
import { asFields, asList } from "#model";
import type { Backend } from "./backend";
import { HistoryDraft, messagesOfDraft } from "./draft";

/**
 * The messages of one turn and of all before it, and the `history` events that keep them. An open turn is kept as a
 * draft, which its own messages replace when it ends.
 */
export class Memory {
  /** The data of the `history` events so far. */
  readonly kept: unknown[];
  readonly messages: Fields[];
  readonly #draft: HistoryDraft;
  readonly #draftKey: string;
  /** Where the messages begin that no `history` event has in full. */
  #start: number;

  constructor(
    private readonly backend: Backend,
    history: readonly unknown[],
  ) {
    const { key, partsField } = backend;
    const entries = history.map(asFields);
    this.kept = [...history];
    this.#draft = new HistoryDraft(partsField);
    this.#draftKey = `${key}Draft`;
    this.messages = entries.flatMap((entry) => asList(entry[key]).map(asFields));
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
    if (change) yield* this.#keep({ [this.#draftKey]: change });
  }

  forgetTurn(): void {
    this.messages.length = this.#start;
  }

  *endTurn(): Generator<SessionEvent> {
    const turn = this.messages.splice(this.#start);
    this.backend.closeCalls(turn);
    this.messages.push(...turn);
    this.#start = this.messages.length;
    yield* this.#keep({ [this.backend.key]: turn });
  }

  /** A turn that the user has given up on is never resumed from a `yield`, and so keeps nothing more. */
  *#keep(data: Fields): Generator<SessionEvent> {
    yield { type: "history", data };
    this.kept.push(data);
  }
}
