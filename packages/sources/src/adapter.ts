import type { Fields, SessionEvent } from "../../model/src";

/** Turns one agent's records into session events. It holds the state of one session, and never throws on a record. */
export interface Adapter {
  push(record: Fields): SessionEvent[];
  /** Whatever was held back, once there are no more records. The caller adds the `end` event. */
  finish?(): SessionEvent[];
}

export interface SourceFormat<Name extends string = string> {
  readonly name: Name;
  /** Whether this record shows that a file is in this format. */
  recognises(record: Fields): boolean;
  /** `onUnknown` gets the type of each record that the adapter has never heard of. */
  create(onUnknown?: (type: string) => void): Adapter;
}
