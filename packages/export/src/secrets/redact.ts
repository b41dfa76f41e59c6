import type { SessionEvent } from "#model";
import { asFields, asText } from "#model";
import { escapePattern } from "#model/internal";
import { maskSecrets } from "./shapes";

/** One sighting of a likely secret, in the event at this index. */
export type Sighting = { kind: string; secret: string; event: number };

const DEEPEST = 200;
/** A home folder on any machine, as the start of a session's folder. */
const HOME = /^(?:\/(?:home|Users)\/[^/]+|\/root(?=\/|$)|[A-Za-z]:[\\/]Users[\\/][^\\/]+)/;

/** The value with each text in it changed. What stays as it is keeps its identity. */
function mapTexts<Value>(
  value: Value,
  change: (text: string, key: string) => string,
  key = "",
  depth = 0,
): Value {
  if (typeof value === "string") return change(value, key) as Value;
  if (typeof value !== "object" || value === null || depth > DEEPEST) return value;
  let result = value;
  for (const name in value) {
    const item = mapTexts(value[name], change, name, depth + 1);
    if (Object.is(item, value[name])) continue;
    if (result === value)
      result = (Array.isArray(value) ? [...value] : { ...value }) as typeof value;
    result[name] = item;
  }
  return result;
}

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

/** Finds the likely secrets in events, and gives the events with those masked. With `home`, home folders read `~`. */
export function redactEvents(
  events: readonly SessionEvent[],
  home?: string,
): { events: SessionEvent[]; sightings: Sighting[] } {
  const folders = events.flatMap(
    (event) => (event.type === "session" && HOME.exec(asText(event.cwd))?.[0]) || [],
  );
  const homes = home === undefined ? undefined : homePattern([...new Set([home, ...folders])]);
  const sightings: Sighting[] = [];
  const mask = (text: string, event?: number): string => {
    const masked = maskSecrets(
      text,
      (kind, secret) => event !== undefined && sightings.push({ kind, secret, event }),
    );
    return homes ? masked.replace(homes, "~") : masked;
  };

  const streams = new Map<string, number[]>();
  const result = events.map((event, index) => {
    if (event.type === "history") return event;
    if (
      (event.type === "text" || event.type === "output" || event.type === "input") &&
      event.id !== undefined
    ) {
      const key = `${event.type} ${event.id}`;
      if (!streams.get(key)?.push(index)) streams.set(key, [index]);
      return event;
    }
    // The whole files behind a diff are not shown, so what only they hold is no cause for a warning.
    return mapTexts(event, (text, key) =>
      key === "id" || key === "parent"
        ? text
        : mask(text, key === "before" || key === "after" ? undefined : index),
    );
  });

  // A secret can be split over the pieces of a stream. Then the first piece takes all of it.
  for (const indexes of streams.values()) {
    const pieces = indexes.map((index) => asText(asFields(events[index]).text));
    const whole = pieces.join("");
    const masked = mask(whole, indexes[0]);
    if (masked === whole) continue;
    const apart = pieces.map((piece) => mask(piece));
    const texts = apart.join("") === masked ? apart : [masked];
    for (const [place, index] of indexes.entries())
      result[index] = { ...events[index], text: texts[place] ?? "" } as SessionEvent;
  }
  return { events: result, sightings };
}
