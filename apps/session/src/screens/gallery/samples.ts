import type { ErrorReason } from "#model";
import type { ToolCallProps } from "#ui";
import { BUILT_IN_TOOLS, statesOf } from "#ui/internal";
import { failed, pending } from "#ui/testing";
import { mapCalls, type Sample, sample } from "./sample";
import { AGENT_STORIES } from "./stories/agent";
import { FILE_STORIES } from "./stories/files";
import { SEARCH_STORIES } from "./stories/search";
import { SHELL_STORIES } from "./stories/shell";

/** Their calls start at `START`, so a view that shows them counts its `NowContext` from there. */
export { START } from "#ui/internal";
export { type Sample, STATUSES } from "./sample";

/** A call of every built-in tool, and of each variant with a look or a summary of its own. */
export const SAMPLES: readonly Sample[] = [
  ...[...SHELL_STORIES, ...FILE_STORIES, ...SEARCH_STORIES, ...AGENT_STORIES].map(sample),
  // A tool that brings its own example needs no story.
  ...BUILT_IN_TOOLS.flatMap(({ name, example }) =>
    example
      ? {
          name,
          about: "Drawn with its own example.",
          calls: mapCalls(statesOf(example), (state) => ({ tool: name, state })),
        }
      : [],
  ),
];

export function sampleOf(name: string): Sample {
  const found = SAMPLES.find((candidate) => candidate.name === name);
  if (!found) throw new Error(`There is no sample called "${name}".`);
  return found;
}

export type SampledOutcome = "waiting" | Exclude<ErrorReason, "failed">;

/** A sample in the ways to wait and to end that are neither success nor plain failure. */
export function outcomesOf({ calls }: Sample): Record<SampledOutcome, ToolCallProps> {
  const { tool, state } = calls.running;
  const output = "output" in state ? state.output : undefined;
  const untimed = (reason: ErrorReason, more = {}) => ({
    ...failed(state.input, { reason, ...more }),
    time: undefined,
  });
  return {
    waiting: { tool, state: pending(state.input), permission: {} },
    denied: { tool, state: untimed("denied") },
    cancelled: { tool, state: failed(state.input, { reason: "cancelled", duration: 1800 }) },
    unfinished: { tool, state: untimed("unfinished", { output }) },
  };
}
