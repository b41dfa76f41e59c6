import type { SessionEvent } from "#model";
import { asFields, asText, escapePattern } from "#text";
import { mapTexts } from "./map-texts";
import { MASK, maskSecrets } from "./mask";

/** One sighting of a likely secret, in the event at this index. */
export type Sighting = { kind: string; secret: string; event: number };

/** Masks a text that stands under the name `key`. What it finds in the event at `index` is a sighting. */
type Mask = (text: string, key: string, index?: number) => string;

/** A home folder on any machine, as the start of a session's folder. */
const HOME = /^(?:\/(?:home|Users)\/[^/]+|\/root(?=\/|$)|[A-Za-z]:[\\/]Users[\\/][^\\/]+)/;
/** How many secrets are looked for where nothing gives them away. */
const MOST_REPEATED = 500;

/** Matches the home folders, also with doubled backslashes, and with dashes, as agents name a project's files. */
function homePattern(homes: readonly string[]): RegExp | undefined {
  const spellings = homes
    .map((home) => home.replace(/[\\/]+$/, "").split(/[\\/]/))
    .filter((parts) => parts.length > 1)
    .flatMap((parts) => [
      String.raw`(?<![\w.-])${parts.map(escapePattern).join(String.raw`(?:\\{1,2}|/)`)}(?![\w-]|\.\w)`,
      String.raw`(?<=[\\/]-?)${parts.join("-").replace(/\W/g, "-")}(?=-)`,
    ]);
  return spellings.length > 0 ? new RegExp(spellings.join("|"), "g") : undefined;
}

/** Matches the secrets that were seen, but for those that could be a word, as the password `postgres` is. */
function repeatPattern(sightings: readonly Sighting[]): RegExp | undefined {
  const secrets = [...new Set(sightings.map(({ secret }) => secret))]
    .filter((secret) => secret.length >= 8 && /\d/.test(secret) && /[a-z]/i.test(secret))
    .slice(0, MOST_REPEATED)
    .sort((a, b) => b.length - a.length);
  return secrets.length > 0 ? new RegExp(secrets.map(escapePattern).join("|"), "g") : undefined;
}

function maskEvent(event: SessionEvent, index: number, mask: Mask): SessionEvent {
  const masked = <Value>(value: Value, place?: number): Value =>
    mapTexts(value, (text, key) => mask(text, key, place));
  // A file's bytes are never shown as text.
  if (event.type === "file") return { ...masked({ ...event, data: "" }, index), data: event.data };
  if (event.type !== "tool") return { ...masked(event, index), ...idOf(event) };
  const { id, parent, metadata, ...fields } = event;
  // The whole files behind a diff are not shown, so what only they hold is no cause for a warning.
  const { before, after, ...shown } = asFields(metadata);
  const files = Object.entries({ before, after }).filter(([, file]) => file !== undefined);
  const safe = { ...masked(shown, index), ...masked(Object.fromEntries(files)) };
  return { ...masked(fields, index), id, parent, metadata: metadata && safe };
}

const idOf = (event: SessionEvent): { id?: string } => ("id" in event ? { id: event.id } : {});

/** The stream that an event is a piece of. */
function streamOf(event: SessionEvent): string | undefined {
  const isPiece = event.type === "text" || event.type === "output" || event.type === "input";
  return isPiece && event.id !== undefined ? `${event.type} ${event.id}` : undefined;
}

function maskEvents(events: readonly SessionEvent[], mask: Mask): SessionEvent[] {
  const streams = new Map<string, number[]>();
  const result = events.map((event, index) => {
    const stream = streamOf(event);
    if (stream === undefined)
      return event.type === "history" ? event : maskEvent(event, index, mask);
    const indexes = streams.get(stream) ?? [];
    streams.set(stream, indexes);
    indexes.push(index);
    return event;
  });

  // A secret can be split over the pieces of a stream. Then the first piece takes all of it.
  for (const indexes of streams.values()) {
    const pieces = indexes.map((index) => asText(asFields(events[index]).text));
    const whole = pieces.join("");
    const masked = mask(whole, "", indexes[0]);
    if (masked === whole) continue;
    const apart = pieces.map((piece) => mask(piece, ""));
    const texts = apart.join("") === masked ? apart : [masked];
    for (const [place, index] of indexes.entries())
      result[index] = { ...events[index], text: texts[place] ?? "" } as SessionEvent;
  }
  return result;
}

/** Finds the likely secrets in events, and gives the events with those masked. With `home`, home folders read `~`. */
export function redactEvents(
  events: readonly SessionEvent[],
  home?: string,
): { events: SessionEvent[]; sightings: Sighting[] } {
  const sightings: Sighting[] = [];
  const masked = maskEvents(events, (text, key, event) =>
    maskSecrets(text, key, (kind, secret) => {
      if (event !== undefined) sightings.push({ kind, secret, event });
    }),
  );
  if (home === undefined) return { events: masked, sightings };

  const folders = events.flatMap(
    (event) => (event.type === "session" && HOME.exec(asText(event.cwd))?.[0]) || [],
  );
  const homes = homePattern([...new Set([home, ...folders])]);
  const repeats = repeatPattern(sightings);
  const tidied = maskEvents(masked, (text) => {
    const safe = repeats ? text.replace(repeats, MASK) : text;
    return homes ? safe.replace(homes, "~") : safe;
  });
  return { events: tidied, sightings };
}
