import type { Hint } from "#ui/internal";
import type { Phase } from "../conversation/conversation";

export type Situation = {
  phase: Phase;
  canRetry: boolean;
  hasModes: boolean;
  isAsked: boolean;
  isTyping: boolean;
  hasDraft: boolean;
  isInline: boolean;
};

/** The keys that are of use now, the most needed first. */
export function hintsFor(now: Situation): Hint[] {
  const hints: Hint[] = [];
  if (now.phase === "working") hints.push(["agent.cancel", "cancel the turn"]);
  else if (now.phase === "cancelling") hints.push(["agent.cancel", "stop the agent"]);
  else if (now.isAsked) hints.push(["agent.cancel", "give no answer"]);
  if (now.canRetry) hints.push(["agent.retry", "retry"]);
  if (!now.isTyping) return [...hints, ["agent.browse", "type"]];

  if (!now.isAsked) hints.push(["composer.send", "send"], ["composer.newLine", "new line"]);
  if (!now.isInline) hints.push(["agent.browse", "browse"]);
  if (now.hasModes) hints.push(["agent.nextMode", "mode"]);
  return [...hints, ["screen.interrupt", now.hasDraft ? "clear" : "quit"]];
}
