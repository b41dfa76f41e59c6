import type { Outcome } from "#model";

/** Whether a call, or a job that it began, is still going on. */
export const isAtWork = (outcome: Outcome): boolean =>
  outcome === "pending" || outcome === "running" || outcome === "started";
