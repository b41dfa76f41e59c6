import type { Entry, SessionEvent, SessionState, Turn } from "#model";
import { callsIn, formatCount, turnOf } from "#model";
import { BadArgument, createRoomySession, listedCall, turnNumbered } from "#model/internal";
import { isFields, oneLine } from "#text";
import { eventsOf } from "./events-of";
import { redactEvents } from "./secrets/redact";

/** A session to export, as its events. */
export type ExportSource = {
  /** The title of a session that has none. */
  name?: string;
  batches: AsyncIterable<readonly SessionEvent[]> | Iterable<readonly SessionEvent[]>;
  /** Sentences on what of the input is missing. It is read once the batches have ended. */
  omissions?(): string[];
};

/** A likely key or token, and the places that hold it, such as `turn 2, call 14 (bash)`. */
export type Secret = { kind: string; places: readonly string[] };

/** A file's text, and the sentences in it that say what it leaves out. */
export type Export = { text: string; omissions: readonly string[]; secrets: readonly Secret[] };

/** A session that has been read to its end. */
export type LoadedSession = {
  state: SessionState;
  events: readonly SessionEvent[];
  /** The one turn that is wanted. */
  turn?: Turn;
  label: string;
  name?: string;
  omissions: string[];
  secrets: Secret[];
  isRedacted?: boolean;
  /** Each call's number, from 1. */
  numbers: ReadonlyMap<Entry, number>;
};

/** How much of each end of one text a document holds, in characters. */
export const KEPT_TEXT = 8_000_000;
const LONGEST_LABEL = 200;

export type LoadOptions = {
  /** Only this turn, from 1. Default: all. */
  turn?: number;
  /** Masks likely secrets, and the home folder. Default: false. */
  redact?: boolean;
};

/** This user's home folder, found with no import, as a browser has neither. Node before 20.16 has only the variables. */
function homeFolder(): string {
  const { process } = globalThis;
  const home = process?.getBuiltinModule?.("node:os").homedir();
  return home ?? process?.env?.USERPROFILE ?? process?.env?.HOME ?? "";
}

function sourceOf(session: ExportSource | SessionState): ExportSource {
  if (isFields(session) && "batches" in session) return session;
  if (isFields(session) && "turns" in session) return { batches: [eventsOf(session)] };
  throw new BadArgument(
    "Give exportSession a session's state, or its events as { batches: [events] }.",
  );
}

/** Events cannot say of one prompt that it was taken back, so that is carried over from a state. */
function copyRewinds(from: SessionState, to: SessionState): void {
  for (const [index, { prompt }] of from.turns.entries())
    if (prompt?.isRewound) Object.assign(to.turns[index]?.prompt ?? {}, { isRewound: true });
}

/** Where in a session an entry is, in words. */
function placeOf(entry: Entry | undefined, numbers: ReadonlyMap<Entry, number>): string {
  if (entry?.kind === "call")
    return `call ${numbers.get(entry)} (${oneLine(entry.tool).slice(0, 30)})`;
  return entry?.kind === "text" && entry.role === "user" ? "the prompt" : "a message";
}

/** Reads all of a source into a session for an export, and finds its likely secrets. `redact` masks them. */
export async function loadSession(
  session: ExportSource | SessionState,
  { turn: wanted, redact }: LoadOptions = {},
): Promise<LoadedSession> {
  const source = sourceOf(session);
  const given: SessionEvent[] = [];
  for await (const batch of source.batches) for (const event of batch) given.push(event);
  const redacted = redactEvents(given, redact ? homeFolder() : undefined);
  const events = redact ? redacted.events : given;
  const state = createRoomySession(KEPT_TEXT);
  const changed = events.map((event) => state.apply(event)[0]);
  if ("turns" in session) copyRewinds(session, state);
  const turn = wanted === undefined ? undefined : turnNumbered(state, wanted);
  const numbers = new Map<Entry, number>(callsIn(state).map((call, index) => [call, index + 1]));

  const found = new Map<string, { kind: string; places: Set<string> }>();
  for (const { kind, secret, event } of redacted.sightings) {
    const changedEntry = changed[event];
    const entry = changedEntry?.kind === "call" ? listedCall(changedEntry) : changedEntry;
    const within = entry && turnOf(state, entry);
    if (turn && within && within !== turn) continue;
    const sighted = found.get(secret) ?? { kind, places: new Set() };
    found.set(secret, sighted);
    sighted.places.add(within ? `turn ${within.number}, ${placeOf(entry, numbers)}` : "the title");
  }

  const secrets = Array.from(found.values(), ({ kind, places }) => ({ kind, places: [...places] }));
  const masking = `Masked: ${formatCount(secrets.length, "likely secret")} and the home folder. This cannot find every secret.`;
  const omissions = [...(source.omissions?.() ?? []), ...(redact ? [masking] : [])];
  const label = oneLine((state.title ?? source.name ?? "toolglow").slice(0, LONGEST_LABEL));
  return {
    state,
    events,
    turn,
    label,
    name: source.name,
    omissions,
    secrets,
    numbers,
    isRedacted: redact,
  };
}
