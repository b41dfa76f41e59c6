import type { Fields } from "#model";
import { asText, parseEvent } from "#model";
import type { SourceFormat } from "../adapter";

const hasId = (record: Fields): boolean =>
  typeof record.id === "string" || typeof record.id === "number";

const hasAny = (record: Fields, ...fields: string[]): boolean =>
  fields.some((field) => record[field] !== undefined);

/** Other agents use some of the same type names, so the type alone decides nothing. */
function recognises(record: Fields): boolean {
  if (hasAny(record, "sessionID", "sessionId", "session_id")) return false;
  switch (record.type) {
    case "session":
      // pi's first record has these.
      if (hasAny(record, "id") && hasAny(record, "timestamp")) return false;
      return (
        hasAny(record, "version", "title", "agent", "model", "cwd") ||
        Object.keys(record).length === 1
      );
    case "text":
    case "notice":
      return typeof record.text === "string";
    case "tool":
      return hasAny(record, "tool", "name", "status") && !hasAny(record, "state");
    case "input":
    case "output":
      return hasId(record) && hasAny(record, "text");
    case "progress":
      return hasId(record) && hasAny(record, "done");
    case "permission":
      return hasId(record);
    case "usage":
      return hasAny(record, "input", "output", "cost");
    case "end":
      return Object.keys(record).every((field) => field === "type" || field === "at");
    default:
      return false;
  }
}

/** toolglow's own session events. */
export const toolglow: SourceFormat<"toolglow"> = {
  name: "toolglow",
  recognises,
  create: (onUnknown) => ({
    push(record) {
      const event = parseEvent(record);
      if (!event) onUnknown?.(asText(record.type) || "(no type)");
      if (event?.type !== "tool" || event.status || !record.status) return event ? [event] : [];
      // Left unsaid, a status such as "failed" would only show as a call that never finished.
      const text = `Ignored the status "${asText(record.status).slice(0, 40)}" of call ${event.id}: use pending, running, completed or error.`;
      return [event, { type: "notice", level: "warning", text }];
    },
  }),
};
