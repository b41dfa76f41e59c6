import type { ToolState } from "../../../model/src/state";
import { asNumber } from "../../../model/src/values";

/** What a reader is told of a call: its status, refined by its reason, a wait for approval, or a job that it started. */
export type Phase =
  "pending" | "running" | "waiting" | "background" | "completed" | "failed" | "denied" | "cancelled" | "unfinished";

const JOB_PHASES = new Map<unknown, Phase>([
  ["running", "background"],
  ["failed", "failed"],
  ["stopped", "cancelled"],
  ["unknown", "unfinished"],
]);

export function phaseOf(state: ToolState, isWaiting = false): Phase {
  if (state.status === "completed") {
    const { job, jobExit } = state.metadata ?? {};
    return job === "completed" && asNumber(jobExit) ? "failed" : (JOB_PHASES.get(job) ?? "completed");
  }
  if (state.status !== "error") return isWaiting ? "waiting" : state.status;
  const { reason } = state;
  return reason === "denied" || reason === "cancelled" || reason === "unfinished" ? reason : "failed";
}

export const isMoving = (phase: Phase): boolean => phase === "pending" || phase === "running" || phase === "background";

/** The ways to end in anything but success. */
export const TROUBLES: readonly Phase[] = ["failed", "denied", "cancelled", "unfinished"];

export const isTrouble = (phase: Phase): boolean => TROUBLES.includes(phase);
