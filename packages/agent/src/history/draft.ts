import type { Fields } from "#model";
import { asFields, asList, asNumber, asText, isFields, parseJson } from "#text";

/** A message with none of its parts, or one part of the message before it. */
type Piece = { message: Fields } | { part: unknown };

/** How a turn's pieces have changed: how many there are, and those that differ, by place. */
type Change = { length: number; pieces: Record<number, Piece> };

/** A piece as it was last looked at: a shallow copy, by which a change is found without writing it out again. */
type Seen = { fields: Fields; text: string; message?: Fields };

export type DraftForm = {
  /** The field of a message that lists its parts. */
  partsField: string;
  /** True where a message that changes is replaced, so one that is still there needs no second look. */
  replacesMessages?: boolean;
};

const NO_PARTS: readonly unknown[] = [];

function hasSameFields(one: Fields, other: Fields): boolean {
  for (const key in one) if (one[key] !== other[key]) return false;
  for (const key in other) if (one[key] !== other[key]) return false;
  return true;
}

/** Tells how the messages of an open turn change, so that a run which is killed leaves them in its recording. */
export class HistoryDraft {
  readonly #seen: Seen[] = [];

  constructor(private readonly form: DraftForm) {}

  /** Undefined where nothing has changed since the last time. */
  changeTo(messages: readonly Fields[]): Change | undefined {
    const { partsField, replacesMessages } = this.form;
    const seen = this.#seen;
    const before = seen.length;
    const pieces: Change["pieces"] = {};
    let length = 0;
    function look(kind: "message" | "part", fields: Fields): void {
      const place = length++;
      const known = seen[place];
      if (known && hasSameFields(known.fields, fields)) return;
      const text = asText({ [kind]: fields });
      seen[place] = { fields: { ...fields }, text };
      if (text !== known?.text) pieces[place] = parseJson(text) as Piece;
    }
    for (const message of messages) {
      const parts = message[partsField];
      const hasParts = Array.isArray(parts);
      if (replacesMessages && seen[length]?.message === message) {
        length += 1 + asList(parts).length;
        continue;
      }
      look("message", hasParts ? { ...message, [partsField]: NO_PARTS } : message);
      (seen[length - 1] as Seen).message = message;
      if (hasParts) for (const part of parts) look("part", asFields(part));
    }
    seen.length = length;
    const isSame = length === before && Object.keys(pieces).length === 0;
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
