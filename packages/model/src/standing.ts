import { isAttachment } from "./attachments";
import type { Call } from "./call";
import { outcomeOf } from "./outcome";
import type { Entry, SessionState } from "./session-state";

/** `silent` is a turn that is open and has shown nothing for a while: a slow call, a request for approval, or a dead agent. */
export type Standing = "waiting" | "failed" | "working" | "silent" | "idle";

/** In milliseconds. */
const SILENCE = 20_000;

/** The call that a session is at: one that waits for the user, or else its newest open one. */
export const callInProgress = ({ open }: SessionState): Call | undefined =>
  [...open].find(asksUser) ?? [...open].at(-1);

const asksUser = ({ permission, tool, name, status }: Call): boolean =>
  permission !== undefined ||
  (status === "running" && (tool === "ask" || (tool === "plan" && /exit/i.test(name))));

function looksOver(last: Entry | undefined): boolean {
  if (last?.kind === "call") return isAttachment(last) || outcomeOf(last) === "cancelled";
  if (last?.kind === "notice") return !/retr(?:y|ied)/i.test(last.text);
  return !last || last.role === "assistant" || (last.role === "user" && /^[/!]/.test(last.text));
}

/**
 * How a session stands, `silence` milliseconds after its last event. `isTurnOver` is what its source says of that, where
 * it says anything.
 */
export function standingOf(state: SessionState, silence: number, isTurnOver?: boolean): Standing {
  const last = state.entries.findLast((entry) => entry.kind !== "notice" || entry.level !== "info");
  const call = callInProgress(state);
  // What an earlier turn left open says nothing of this one.
  const isAtCall =
    call !== undefined && call.index >= (state.turns.at(-1)?.start ?? 0) && last?.kind !== "notice";
  if (last?.kind === "notice" && last.level === "error") return "failed";
  if (isAtCall && !isTurnOver && asksUser(call)) return "waiting";
  const isStopped = last?.kind === "notice" && looksOver(last);
  if (isStopped || (isTurnOver ?? (!isAtCall && looksOver(last)))) return "idle";
  return silence < SILENCE ? "working" : "silent";
}
