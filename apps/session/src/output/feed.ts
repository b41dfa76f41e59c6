import type { SessionEvent } from "#model";

/** A followed file was truncated or replaced: what comes next is a new session. */
export const RESTART = "restart";

/** What output that cannot start over says in its place. */
export const RESTART_NOTICE: SessionEvent = {
  type: "notice",
  level: "info",
  text: "The file started over.",
};

export type FeedBatch = readonly SessionEvent[] | typeof RESTART;

export type Feed = AsyncIterable<FeedBatch> | Iterable<FeedBatch>;

/** Prints a session, or what is said in place of a restart. */
export type FeedPrinter = { write(batch: FeedBatch): Promise<void>; finish?(): Promise<void> };
