import type { Call } from "./call";
import { metadataOf } from "./call";
import type { Outcome } from "./outcome";
import { outcomeOf } from "./outcome";
import type { SessionState } from "./session-state";
import { durationOf } from "./state";

export type Tally = {
  calls: number;
  /** The calls that returned with no error. `unverified` and `failedJobs` are among them. */
  completed: number;
  /** Ended: the source does not say how they went. */
  unverified: number;
  /** Calls that began a job, which later failed. */
  failedJobs: number;
  /** Failed, denied or cancelled. */
  error: number;
  /** With no result. */
  unfinished: number;
  /** The sum of the known durations. Undefined where no call has one. */
  milliseconds?: number;
};

export type SessionStats = Tally & {
  /** By the agent's own tool name, the most used first. */
  tools: Map<string, Tally>;
};

const emptyTally = (): Tally => ({
  calls: 0,
  completed: 0,
  unverified: 0,
  failedJobs: 0,
  error: 0,
  unfinished: 0,
});

function count(tally: Tally, call: Call, outcome: Outcome): void {
  const { state } = call;
  tally.calls += 1;
  if (state.status === "completed") {
    tally.completed += 1;
    if (outcome === "ended") tally.unverified += 1;
    else if (outcome === "failed") tally.failedJobs += 1;
  } else if (state.status === "error" && outcome !== "unfinished") tally.error += 1;
  else tally.unfinished += 1;
  const duration = durationOf(state);
  if (duration !== undefined) tally.milliseconds = (tally.milliseconds ?? 0) + duration;
}

/** Calls, failures and time, in all and by tool. */
export function sessionStats(session: SessionState): SessionStats {
  const total = emptyTally();
  const tools = new Map<string, Tally>();
  for (const entry of session.entries) {
    // A plan that an agent reports is drawn as a todo call, but the agent made no call.
    if (entry.kind !== "call" || metadataOf(entry).synthetic === true) continue;
    const name = entry.name || "unknown";
    const tally = tools.get(name) ?? emptyTally();
    tools.set(name, tally);
    const outcome = outcomeOf(entry);
    count(tally, entry, outcome);
    count(total, entry, outcome);
  }
  return { ...total, tools: new Map([...tools].sort(([, a], [, b]) => b.calls - a.calls)) };
}
