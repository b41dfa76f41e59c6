import type { Fields } from "#model";
import { asNumber, asText } from "#text";

const TIME_ORDERED_ID = /^[0-9a-f]{8}-[0-9a-f]{4}(?=-7)/;

const timeOf = (id: unknown): string | undefined => TIME_ORDERED_ID.exec(asText(id))?.[0];

/**
 * A forked session starts with a copy of its parent's history, which is not its own work. Gives the test for a record
 * of that copy, to be asked of each record in order.
 */
export function createInheritanceTest(
  session: Fields,
): (record: Fields, payload: Fields) => boolean {
  const firstOwn = asNumber(session.subagent_history_start_ordinal);
  const born = session.forked_from_id ? timeOf(session.id) : undefined;
  let isInherited = false;
  return (record, payload) => {
    if (firstOwn !== undefined && typeof record.ordinal === "number")
      return record.ordinal < firstOwn;
    // Older files mark no boundary, but the id of a turn says when it began.
    if (born && payload.type === "task_started")
      isInherited = (timeOf(payload.turn_id) ?? born) < born;
    return isInherited;
  };
}
