import type { SessionEvent } from "#model";
import { EVENT_VERSION } from "#model";
import type { FeedBatch, FeedPrinter } from "./feed";
import { RESTART, RESTART_NOTICE } from "./feed";
import { print } from "./stdout";

/** What `JSON.stringify` leaves raw, though a terminal acts on it or hides it. */
const UNSAFE_IN_JSON = /[\x7f-\x9f\u061c\u200b-\u200f\u2028-\u202e\u2060-\u2069\ufeff]/g;

export const safeJson = (value: unknown, indent?: number): string =>
  JSON.stringify(value, null, indent).replace(
    UNSAFE_IN_JSON,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

export const jsonLine = (value: unknown): string => `${safeJson(value)}\n`;

/** After a restart the ids come again, and a reader of the output would take them for the calls that it has. */
function renamed(event: SessionEvent, pass: number): SessionEvent {
  if (pass === 1 || !("id" in event) || event.id === undefined) return event;
  const id = `${pass}/${event.id}`;
  return event.type === "tool" && event.parent !== undefined
    ? { ...event, id, parent: `${pass}/${event.parent}` }
    : { ...event, id };
}

/** Prints the events, the first of them with the format's version. */
export function jsonPrinter(): FeedPrinter {
  let isFirst = true;
  let pass = 1;
  async function write(batch: FeedBatch): Promise<void> {
    if (batch === RESTART) pass += 1;
    const events =
      batch === RESTART ? [RESTART_NOTICE] : batch.map((event) => renamed(event, pass));
    const [first] = events;
    if (isFirst && first) {
      if (first.type === "session")
        events[0] = { ...first, version: first.version ?? EVENT_VERSION };
      else events.unshift({ type: "session", version: EVENT_VERSION });
      isFirst = false;
    }
    await print(events.map(jsonLine).join(""));
  }
  return { write };
}
