import { EVENT_VERSION, type SessionEvent } from "../../../../packages/model/src/events";
import { type Batches, RESTART } from "./feed";
import { print } from "./stdout";

/** JSON that is safe to print: a terminal acts on C1 controls, which JSON leaves as they are. */
export const jsonLine = (value: unknown): string =>
  `${JSON.stringify(value).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`)}\n`;

const RESTART_NOTICE: SessionEvent = { type: "notice", level: "info", text: "The file started over." };

/** Prints the events, the first of them with the format's version. */
export async function printJson(batches: Batches): Promise<void> {
  let isFirst = true;
  for await (const batch of batches) {
    const events = batch === RESTART ? [RESTART_NOTICE] : [...batch];
    const [first] = events;
    if (isFirst && first) {
      if (first.type === "session") events[0] = { ...first, version: first.version ?? EVENT_VERSION };
      else events.unshift({ type: "session", version: EVENT_VERSION });
      isFirst = false;
    }
    await print(events.map(jsonLine).join(""));
  }
}
