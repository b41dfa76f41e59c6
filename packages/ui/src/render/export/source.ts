import type { SessionEvent, SessionState } from "../../../../model/src";
import { createSessionState } from "../../../../model/src";
import { oneLine } from "../../../../model/src/internal";
import { loadHighlighter } from "../text/highlight";

/** A session to export. */
export type ExportSource = {
  /** The title of a session that has none. */
  name?: string;
  batches: AsyncIterable<readonly SessionEvent[]> | Iterable<readonly SessionEvent[]>;
  /** Sentences on what of the input is missing. It is read once the batches have ended. */
  omissions?(): string[];
};

/** A file's text, and the sentences in it that say what it leaves out. */
export type Export = { text: string; omissions: readonly string[] };

export async function loadSession({ batches }: ExportSource): Promise<SessionState> {
  const state = createSessionState();
  for await (const batch of batches) for (const event of batch) state.apply(event);
  await loadHighlighter();
  return state;
}

const LONGEST_LABEL = 200;

export const labelOf = (state: SessionState, { name }: ExportSource): string =>
  oneLine((state.title ?? name ?? "toolglow").slice(0, LONGEST_LABEL));
