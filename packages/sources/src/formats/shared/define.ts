import type { SessionEvent } from "../../../../model/src/events";
import type { Fields } from "../../../../model/src/state";
import type { SourceFormat } from "../../adapter";

export type Emit = (event: SessionEvent) => void;

/** A format from a function that is called once for each session, and returns the reader of its records. */
export function defineFormat<const Name extends string>(format: {
  name: Name;
  recognises(record: Fields): boolean;
  reader(emit: Emit): (record: Fields) => void;
}): SourceFormat<Name> {
  return {
    name: format.name,
    recognises: format.recognises,
    create() {
      let events: SessionEvent[] = [];
      const read = format.reader((event) => events.push(event));
      return {
        push(record) {
          events = [];
          read(record);
          return events;
        },
      };
    },
  };
}
