import { BadArgument } from "./bad-argument";
import type { Call } from "./call";
import { isWrapper, metadataOf } from "./call";
import type { DiffSource } from "./changes/edits";
import { changedPaths } from "./changes/edits";
import type { Usage } from "./events";
import { formatCount } from "./format";
import { isTrouble, outcomeOf } from "./outcome";
import type { Entry, SessionState, Turn } from "./session-state";

/** Throws where the session has no such turn. */
export function turnNumbered({ turns }: SessionState, number: number): Turn {
  const turn = turns[number - 1];
  if (turn) return turn;
  throw new BadArgument(
    `There is no turn ${number}: the session has ${formatCount(turns.length, "turn")}.`,
  );
}

/** The turn that an entry belongs to. */
export function turnOf({ turns }: SessionState, { index }: Entry): Turn | undefined {
  let low = 0;
  let high = turns.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((turns[middle] as Turn).start <= index) low = middle;
    else high = middle - 1;
  }
  return turns[low];
}

/** The calls of a turn, or else of the session, as they are listed: a subagent's included. */
export const callsIn = ({ entries }: SessionState, turn?: Turn): Call[] =>
  entries
    .slice(turn?.start, turn?.end)
    .filter((entry): entry is Call => entry.kind === "call" && !isWrapper(entry));

export type TurnSummary = {
  calls: number;
  failures: number;
  files: number;
  milliseconds?: number;
  usage: Readonly<Usage>;
};

export function summariseTurn(state: SessionState, turn: Turn, diffOf?: DiffSource): TurnSummary {
  const calls = callsIn(state, turn);
  return {
    calls: calls.filter((call) => metadataOf(call).synthetic !== true).length,
    failures: calls.filter((call) => isTrouble(outcomeOf(call))).length,
    files: changedPaths(calls, state.cwd, diffOf).size,
    milliseconds: (turn.time && turn.time.end - turn.time.start) || undefined,
    usage: turn.usage,
  };
}
