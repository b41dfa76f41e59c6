import type { SessionEvent } from "#model";
import { formatNumber } from "#model";
import type { Emit } from "./define";

/** Says that the user took back the newest turns. */
export function rewindNotice(turns: number, at: number | undefined): SessionEvent {
  const which = turns === 1 ? "turn above was" : `${formatNumber(turns)} turns above were`;
  return {
    type: "notice",
    level: "warning",
    text: `The ${which} rewound. The session goes on from before.`,
    rewinds: turns,
    at,
  };
}

/** For records that form a tree. Give each its id and its parent's; a prompt that forks the tree rewinds the turns after the fork. */
export function createBranches(
  emit: Emit,
): (id: unknown, parent: unknown, isPrompt: boolean, at?: number) => void {
  /** How many prompts lead to each record. */
  const depths = new Map<unknown, number>([[null, 0]]);
  let live = 0;
  return (id, parent, isPrompt, at) => {
    const depth = depths.get(parent) ?? live;
    if (isPrompt && depth < live) emit(rewindNotice(live - depth, at));
    if (isPrompt) live = depth + 1;
    if (typeof id === "string") depths.set(id, depth + Number(isPrompt));
  };
}
