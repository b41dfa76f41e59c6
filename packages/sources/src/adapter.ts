import type { Fields, SessionEvent } from "#model";

/** Turns one agent's records into session events. It holds the state of one session, and never throws on a record. */
export interface Adapter {
  push(record: Fields): SessionEvent[];
  /** Whatever was held back, once there are no more records. The caller adds the `end` event. */
  finish?(): SessionEvent[];
}

/** Where an agent saves its sessions. */
export type SavedPlace = {
  agent: string;
  /** The agent's own folder, under the home folder, and the variables that move it. The first that is set counts. */
  home: string;
  variables: readonly string[];
  /** Within that, the folder of sessions or the database. */
  path: string;
  /** The variable that names that place itself. */
  pathVariable?: string;
  /** Whether its sessions hold its requests for approval. Default: false. */
  savesRequests?: boolean;
  /** How many folders deep the sessions lie. */
  depth: number;
  /** Their names. Default: any that ends in `.jsonl`. */
  names?: RegExp;
  /** What this record says of the turn: that it is over, that it goes on, or nothing. */
  endsTurn?(record: Fields): boolean | undefined;
};

export interface SourceFormat<Name extends string = string> {
  readonly name: Name;
  readonly saved?: SavedPlace;
  /** Whether this record shows that a file is in this format. */
  recognises(record: Fields): boolean;
  /** `onUnknown` gets the type of each record that the adapter has never heard of. */
  create(onUnknown?: (type: string) => void): Adapter;
}
