import type { Call, Entry, Outcome } from "#model";
import { outcomeOf } from "#model";
import { CallRecord } from "#model/internal";
import { isAtWork } from "../call/at-work";
import { SETTLE_TIME } from "../motion/curves";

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

/** Calls that end within this many milliseconds of each other land as a cascade. */
const TOGETHER = 60;
/** The steps of a cascade get shorter, so that the last call of any number waits less than `LONGEST_WAIT`. */
const LONGEST_WAIT = 280;
const SHORTENING = 0.78;
const MOST_STEPS = 12;

/** The time of day at which a call ended, where its events say. */
const endTimeOf = (entry: Entry | undefined): number | undefined =>
  entry instanceof CallRecord ? entry.endedAt : undefined;

/** How long a call's landing waits for those of the calls above it that ended with it. Only a success waits. */
function cascadeWait(call: Call, entries: readonly Entry[]): number {
  let end = endTimeOf(call);
  let steps = 0;
  while (end !== undefined && steps < MOST_STEPS) {
    const above = endTimeOf(entries[call.index - steps - 1]);
    if (above === undefined || Math.abs(above - end) > TOGETHER) break;
    end = above;
    steps += 1;
  }
  return outcomeOf(call) === "completed" ? Math.round(LONGEST_WAIT * (1 - SHORTENING ** steps)) : 0;
}

/** When a call that is over ended: as its events say where they share the host's clock, and else when it was seen to. */
function endOf(call: Call, earlier: Passing | undefined, { now, time }: Clock): number | undefined {
  const end = endTimeOf(call);
  if (earlier?.phase !== "working") {
    const isRecent = end !== undefined && end <= now && now < end + SETTLE_TIME + LONGEST_WAIT;
    return isRecent ? time - (now - end) : undefined;
  }
  const isOnThisClock = now === time && end !== undefined && end >= earlier.seenAt && end <= now;
  return isOnThisClock ? end : time;
}

/** What a call among these entries is doing, given what it was doing when it was last in view. */
export function passingOf(
  call: Call,
  earlier: Passing | undefined,
  clock: Clock,
  entries: readonly Entry[],
): Passing {
  const phase = phaseOf(outcomeOf(call));
  const seenAt = clock.now;
  if (phase === earlier?.phase) return { ...earlier, seenAt };
  if (phase !== "over") return { phase, seenAt, since: clock.time };
  const end = endOf(call, earlier, clock);
  return { phase, seenAt, since: end === undefined ? undefined : end + cascadeWait(call, entries) };
}

/** The time at which the call's look comes to rest, where that is still to come. */
export function restOf({ phase, since }: Passing, time: number): number | undefined {
  if (since === undefined || phase === "working") return undefined;
  const rest = since + (phase === "over" ? SETTLE_TIME : ASKING_TIME);
  return rest > time ? rest : undefined;
}
