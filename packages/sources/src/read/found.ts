import type { Fields } from "#model";

/** A line that was left out. Lines count from 1. */
export type Skip = { line: number; cause: string };

export type FoundRecord = {
  record: Fields;
  line: number;
  /** Set where the record did not have exactly one line to itself. */
  lastLine?: number;
};

/** What reading turns up, in the order of the input. */
export type Found = FoundRecord | Skip;
