import type { Fields } from "#model";
import { asFields, asList, asNumber, asText } from "#model";
import { isFields } from "#text";

/** A message with none of its parts, or one part of the message before it. */
type Piece = { message: Fields } | { part: unknown };

/** How a turn's pieces have changed: how many there are, and those that differ, by place. */
type Change = { length: number; pieces: Record<number, Piece> };

function piecesOf(messages: readonly Fields[], partsField: string): Piece[] {
  return messages.flatMap((message): Piece[] => {
    const parts = message[partsField];
    if (!Array.isArray(parts)) return [{ message }];
    return [{ message: { ...message, [partsField]: [] } }, ...parts.map((part) => ({ part }))];
  });
}

/** Tells how the messages of an open turn change, so that a run which is killed leaves them in its recording. */
export class HistoryDraft {
  #written: string[] = [];

  constructor(private readonly partsField: string) {}

  /** Undefined where nothing has changed since the last time. */
  changeTo(messages: readonly Fields[]): Change | undefined {
    const before = this.#written;
    const pieces: Change["pieces"] = {};
    this.#written = piecesOf(messages, this.partsField).map((piece) => asText(piece));
    for (const [place, text] of this.#written.entries())
      if (text !== before[place] && text.startsWith("{")) pieces[place] = JSON.parse(text);
    const { length } = this.#written;
    const isSame = length === before.length && Object.keys(pieces).length === 0;
    return isSame ? undefined : { length, pieces };
  }
}

/** The messages that a draft's changes add up to. */
export function messagesOfDraft(changes: readonly unknown[], partsField: string): Fields[] {
  const pieces: unknown[] = [];
  for (const change of changes.map(asFields)) {
    Object.assign(pieces, change.pieces);
    pieces.splice(asNumber(change.length) ?? pieces.length);
  }
  const messages: Fields[] = [];
  for (const piece of structuredClone(pieces)) {
    const { message, part } = asFields(piece);
    if (isFields(message)) messages.push(message);
    else if (isFields(part)) asList(messages.at(-1)?.[partsField]).push(part);
  }
  return messages;
}
