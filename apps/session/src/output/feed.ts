import type { SessionEvent } from "../../../../packages/model/src/events";

/** A followed file was truncated or replaced: what comes next is a new session. */
export const RESTART = "restart";

export type Batch = readonly SessionEvent[] | typeof RESTART;

export type Batches = AsyncIterable<Batch> | Iterable<Batch>;
