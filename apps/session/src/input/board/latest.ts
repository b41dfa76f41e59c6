import { open } from "node:fs/promises";
import type { Fields, SessionState } from "#model";
import { createSessionState } from "#model";
import { isFields, parseJson } from "#text";
import { endOf, recordsOf } from "../saved/describe";
import { readingStore, storeAddress, storedEnd } from "../saved/opencode-store";
import type { AgentStore, StoredFile } from "../saved/stores";
import { storeOf } from "../saved/stores";

/** The end of a saved session, and what its records say of the turn. */
export type Latest = {
  state: SessionState;
  isTurnOver?: boolean;
  modified: number;
  bytes?: number;
};

const FIRST_TAIL = 32 * 1024;
/** Room for a last record that holds pasted images. */
const LONGEST_TAIL = 8 * 1024 * 1024;

function latestOf(
  records: readonly Fields[],
  { format, endsTurn }: AgentStore,
  modified: number,
): Latest {
  const adapter = format.create();
  const state = createSessionState();
  let isTurnOver: boolean | undefined;
  for (const record of records) {
    const events = adapter.push(record);
    for (const event of events) state.apply(event);
    // Whatever was said of the turn before, new work has taken it up again.
    if (
      isTurnOver &&
      events.some((event) => event.type === "text" || (event.type === "tool" && event.tool))
    )
      isTurnOver = undefined;
    if (events.some((event) => event.type === "text" && event.role === "user"))
      isTurnOver = undefined;
    isTurnOver = endsTurn?.(record) ?? isTurnOver;
  }
  return { state, isTurnOver, modified };
}

/** Reads no more of a session than tells how it stands. */
export async function readLatest({ file, agent }: StoredFile): Promise<Latest> {
  const store = storeOf(agent);
  const address = agent === "opencode" ? storeAddress(file) : undefined;
  if (address) {
    const { record, modified } = await readingStore(address.file, (database) =>
      storedEnd(database, address.id ?? ""),
    );
    return latestOf([record], store, modified);
  }
  await using handle = await open(file);
  const { size, mtimeMs } = await handle.stat();
  if (file.endsWith(".zst"))
    return { ...latestOf(await Array.fromAsync(recordsOf(handle)), store, mtimeMs), bytes: size };
  // One document can only be read whole.
  for (let length = file.endsWith(".json") ? LONGEST_TAIL : FIRST_TAIL; ; length *= 4) {
    const bytes = Math.min(size, length);
    const text = await endOf(handle, size, bytes);
    const latest = latestOf(
      (file.endsWith(".json") ? [text] : text.split("\n")).map(parseJson).filter(isFields),
      store,
      mtimeMs,
    );
    if (latest.state.entries.length > 0 || bytes === size || length >= LONGEST_TAIL)
      return { ...latest, bytes: size };
  }
}
