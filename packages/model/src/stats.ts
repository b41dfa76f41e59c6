import type { Call } from "./call";
import type { SessionState } from "./session";
import { durationOf } from "./state";

export type Tally = {
  calls: number;
  completed: number;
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

const emptyTally = (): Tally => ({ calls: 0, completed: 0, error: 0, unfinished: 0 });

function count(tally: Tally, { state }: Call): void {
  tally.calls += 1;
  if (state.status === "completed") tally.completed += 1;
  else if (state.status === "error" && state.reason !== "unfinished") tally.error += 1;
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
    if (entry.kind !== "call" || ("metadata" in entry.state && entry.state.metadata?.synthetic === true)) continue;
    const name = entry.name || "unknown";
    const tally = tools.get(name) ?? emptyTally();
    tools.set(name, tally);
    count(tally, entry);
    count(total, entry);
  }
  return { ...total, tools: new Map([...tools].sort(([, a], [, b]) => b.calls - a.calls)) };
}
