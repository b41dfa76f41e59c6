import type { Call } from "./call";
import { isTrouble, outcomeOf } from "./outcome";
import type { SessionState, Turn } from "./session";
import { callsIn } from "./turns";
import { asText } from "./values";

/** The calls that tried the same thing and did not succeed. */
export type FailureGroup = {
  failures: Call[];
  /** The call that did succeed, after the last of them. */
  passed?: Call;
};

/** What a call tries: its command and where it runs, or else its file, or else all its arguments. */
function attemptOf({ tool, state: { input } }: Call): string {
  if (input.command === undefined)
    return `${tool}\n${asText(input.filePath ?? input.url ?? input)}`;
  return `${asText(input.workdir ?? input.cwd ?? input.directory)}\n\n${asText(input.command).trim()}`;
}

/** A session's or a turn's failures by command. Those that still fail come first. */
export function groupFailures(state: SessionState, turn?: Turn): FailureGroup[] {
  const groups = new Map<string, FailureGroup>();
  for (const call of callsIn(state, turn)) {
    const outcome = outcomeOf(call);
    if (!isTrouble(outcome) && (outcome !== "completed" || groups.size === 0)) continue;
    const attempt = attemptOf(call);
    const group = groups.get(attempt);
    if (outcome === "completed") {
      if (group) group.passed ??= call;
    } else if (group?.failures.push(call)) group.passed = undefined;
    else groups.set(attempt, { failures: [call] });
  }
  return [...groups.values()].sort((a, b) => Number(Boolean(a.passed)) - Number(Boolean(b.passed)));
}
