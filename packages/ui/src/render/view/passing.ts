import type { Call, Outcome } from "#model";
import { outcomeOf } from "#model";
import { isAtWork } from "#model/internal";
import { SETTLE_TIME, settlingSince } from "../motion/curves";

/** A request asks for the eye this long, in milliseconds. One that is left overnight then costs nothing. */
export const ASKING_TIME = 20_000;

/** The time of day, and the animations' clock. */
export type Clock = { now: number; time: number };

/** What a call in view is doing. It changes the call's look for a while after it begins. */
export type Passing = {
  phase: "working" | "waiting" | "over";
  /** When the phase began, on the animations' clock. Undefined where that was before the call came into view. */
  since?: number;
  /** The time of day at which the call was last looked at. */
  seenAt: number;
};

export function phaseOf(outcome: Outcome): Passing["phase"] {
  if (isAtWork(outcome)) return "working";
  return outcome === "waiting" ? "waiting" : "over";
}

/** When a call that is over ended: as its events say where they share the host's clock, and else when it was seen to. */
function endOf(call: Call, earlier: Passing | undefined, { now, time }: Clock): number | undefined {
  if (earlier?.phase !== "working") {
    const end = settlingSince(call.state, now);
    return end === undefined ? undefined : time - (now - end);
  }
  const { state } = call;
  const end =
    state.status === "completed" || state.status === "error" ? state.time?.end : undefined;
  const isOnThisClock = now === time && end !== undefined && end >= earlier.seenAt && end <= now;
  return isOnThisClock ? end : time;
}

/** What a call is doing, given what it was doing when it was last in view. */
export function passingOf(call: Call, earlier: Passing | undefined, clock: Clock): Passing {
  const phase = phaseOf(outcomeOf(call));
  const seenAt = clock.now;
  if (phase === earlier?.phase) return { ...earlier, seenAt };
  return { phase, seenAt, since: phase === "over" ? endOf(call, earlier, clock) : clock.time };
}

/** The time at which the call's look comes to rest, where that is still to come. */
export function restOf({ phase, since }: Passing, time: number): number | undefined {
  if (since === undefined || phase === "working") return undefined;
  const rest = since + (phase === "over" ? SETTLE_TIME : ASKING_TIME);
  return rest > time ? rest : undefined;
}
