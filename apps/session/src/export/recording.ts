import type { SessionEvent } from "../../../../packages/model/src/events";
import type { SessionState } from "../../../../packages/model/src/session";
import { oneLine } from "../../../../packages/model/src/text/controls";

/** A session to export. */
export type Recording = {
  /** The title of a session that has none. */
  name?: string;
  batches: AsyncIterable<readonly SessionEvent[]> | Iterable<readonly SessionEvent[]>;
  /** Sentences on what of the input is missing. It is read once the batches have ended. */
  omissions?(): string[];
};

/** A file's text, and the sentences in it that say what it leaves out. */
export type Export = { text: string; omissions: readonly string[] };

const LONGEST_LABEL = 200;

export const labelOf = (state: SessionState, { name }: Recording): string =>
  oneLine((state.title ?? name ?? "toolglow").slice(0, LONGEST_LABEL));
