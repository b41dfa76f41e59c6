import { asNumber, asText } from "#text";
import { CallRecord } from "./call";
import { type ErrorReason, type Fields, failedExit, type ToolState } from "./state";
import { endsInFailure } from "./text/verdict";

/** What a reader is told of a call. */
export type Outcome =
  | "pending"
  | "running"
  /** For approval. */
  | "waiting"
  /** The call has returned, and a job that it began is still at work. */
  | "started"
  | "completed"
  /** Completed, though its output ends in a test runner's or a compiler's verdict of failure. */
  | "warning"
  /** It is over, and its source does not say how it went. */
  | "ended"
  | ErrorReason;

const JOB_OUTCOMES = new Map<unknown, Outcome>([
  ["running", "started"],
  ["failed", "failed"],
  ["stopped", "cancelled"],
  ["unknown", "unfinished"],
]);

/** A poll is none: what it prints is its job's. */
const isCommand = (tool: string | undefined, metadata: Fields): boolean =>
  !metadata.poll && (tool === "bash" || tool === "background" || asNumber(metadata.exit) === 0);

/** opencode's tool parts have no reason, only its own words for one. */
export function opencodeReason(message: string): ErrorReason {
  if (/^(?:Error: )?The user (?:rejected|dismissed|has specified a rule)/.test(message))
    return "denied";
  return /^(?:Error: )?(?:Tool execution (?:aborted|interrupted)|The operation was aborted)/.test(
    message,
  )
    ? "cancelled"
    : "failed";
}

/** How a call stands or went. Everything that shows or counts a call asks this. A session's `Call` fits as it is. */
export function outcomeOf(call: {
  tool?: string;
  state: ToolState;
  permission?: unknown;
}): Outcome {
  // A session builds a call's state when it is read, which for a flood of output is a megabyte.
  if (call instanceof CallRecord && call.status === "running")
    return call.permission ? "waiting" : "running";
  const { state } = call;
  if (state.status === "error") {
    const reason = state.reason ?? opencodeReason(asText(state.error));
    return reason === "denied" || reason === "cancelled" || reason === "unfinished"
      ? reason
      : "failed";
  }
  if (state.status !== "completed") return call.permission ? "waiting" : state.status;
  const metadata = state.metadata ?? {};
  if (failedExit(metadata) !== undefined) return "failed";
  const ofJob =
    metadata.job === "completed" && asNumber(metadata.jobExit)
      ? "failed"
      : JOB_OUTCOMES.get(metadata.job);
  if (ofJob) return ofJob;
  // opencode gives a command that it stopped an exit code of null.
  if (metadata.unverified === true || (metadata.exit === null && call.tool === "bash"))
    return "ended";
  return isCommand(call.tool, metadata) && endsInFailure(state.output) ? "warning" : "completed";
}

/** The outcomes that a reader has to look into. */
export const TROUBLES: readonly Outcome[] = [
  "failed",
  "denied",
  "cancelled",
  "unfinished",
  "warning",
];

export const isTrouble = (outcome: Outcome): boolean => TROUBLES.includes(outcome);
