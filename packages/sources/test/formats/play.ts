import type { Call } from "../../../model/src/call";
import type { SessionEvent } from "../../../model/src/events";
import { createSessionState, type SessionState } from "../../../model/src/session";
import type { Fields } from "../../../model/src/state";
import { FORMATS, type FormatName } from "../../src/formats";

export function eventsOf(name: FormatName, records: readonly Fields[]): SessionEvent[] {
  const adapter = FORMATS.find((format) => format.name === name)?.create();
  if (!adapter) throw new Error(`No format is named ${name}`);
  return [...records.flatMap((record) => adapter.push(record)), ...(adapter.finish?.() ?? [])];
}

export function reduce(events: Iterable<SessionEvent>): SessionState {
  const session = createSessionState();
  for (const event of events) session.apply(event);
  return session;
}

/** The session after these records, with the source still open. */
export const play = (name: FormatName, records: readonly Fields[]): SessionState =>
  reduce(eventsOf(name, records));

export const callsOf = (session: SessionState): Call[] =>
  session.entries.filter((entry) => entry.kind === "call");

/** Messages and notices, each as `role: text` or `level: text`. */
export const linesOf = (session: SessionState): string[] =>
  session.entries.flatMap((entry) =>
    entry.kind === "call"
      ? []
      : [`${entry.kind === "text" ? entry.role : entry.level}: ${entry.text}`],
  );

export const detect = (records: readonly Fields[]): string[] =>
  records
    .map((record) =>
      FORMATS.filter((format) => format.recognises(record)).map((format) => format.name),
    )
    .find((names) => names.length > 0) ?? [];
