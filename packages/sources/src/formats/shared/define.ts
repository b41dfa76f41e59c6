import type { Fields, SessionEvent } from "#model";
import { asText } from "#text";
import type { SavedPlace, SourceFormat } from "../../adapter";

export type Emit = (event: SessionEvent) => void;

/**
 * Passes over a record that no branch of a reader took. Unless its type is one of the `quiet` ones, which are known to
 * hold nothing to show, it is reported as unknown, after the type of the record that it is `within`.
 */
export type PassOver = (type: unknown, quiet?: ReadonlySet<unknown>, within?: string) => void;

/** Reads one record at a time. `finish` sends what it has held back. */
export type Reader = ((record: Fields) => void) & { finish?(): void };

/** A set of names, written with spaces between them. */
export const typeNames = (names: string): ReadonlySet<unknown> =>
  new Set(names.trim().split(/\s+/));

/** A format from a function that is called once for each session, and returns the reader of its records. */
export function defineFormat<const Name extends string>(format: {
  name: Name;
  saved?: SavedPlace;
  recognises(record: Fields): boolean;
  reader(emit: Emit, passOver: PassOver): Reader;
}): SourceFormat<Name> {
  return {
    name: format.name,
    saved: format.saved,
    recognises: format.recognises,
    create(onUnknown) {
      let events: SessionEvent[] = [];
      const read = format.reader(
        (event) => events.push(event),
        (type, quiet, within) => {
          if (!quiet?.has(type))
            onUnknown?.(`${within ? `${within}/` : ""}${asText(type) || "(no type)"}`);
        },
      );
      return {
        push(record) {
          events = [];
          read(record);
          return events;
        },
        finish() {
          events = [];
          read.finish?.();
          return events;
        },
      };
    },
  };
}
