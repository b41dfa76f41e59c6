import type { SessionEvent } from "#model";

/** The usual reasons for which a reply is cut short. */
export const CAUSES = {
  length: "the model reached its limit of output tokens",
  filter: "the provider's content filter stopped it",
  dropped: "the stream ended before the model had finished",
} as const;

const warning = (text: string): SessionEvent => ({ type: "notice", level: "warning", text });

/** Ends a turn whose reply only looks finished. */
export const cutShort = (cause: string): SessionEvent =>
  warning(`The reply was cut short: ${cause}.`);

/** Ends a turn in which the model has not seen the results of its last calls. */
export const stoppedEarly = (cause: string): SessionEvent =>
  warning(`The agent stopped before the model had finished: ${cause}.`);
