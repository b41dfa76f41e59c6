import type { Call, Outcome, PermissionRequest, Progress, ToolState } from "#model";
import { asText, outcomeOf } from "#model";
import type { Traffic } from "#model/internal";
import { withTraffic } from "#model/internal";
import type { FilledState } from "../registry/types";
import { trueState } from "./true-state";

export type NestedCall = { tool: string; state: ToolState; calls?: readonly NestedCall[] };

/** One call, as a host gives it. */
export type CallInput = {
  tool: string;
  /** The agent's own name for the tool. A renderer may be registered under either. */
  name?: string;
  state: ToolState;
  /** Set while the call waits for approval. */
  permission?: PermissionRequest;
  progress?: Progress;
  /** The calls of a subagent or a batch, drawn as a tree. */
  calls?: readonly NestedCall[];
};

/** All that a call's look depends on, with its state made safe to draw. */
export type CallFacts = Omit<CallInput, "state" | "calls"> & {
  state: FilledState;
  /** The outcomes of its own calls. */
  childOutcomes?: readonly Outcome[];
  /** True for a tool's newest call while the session is at work. */
  current?: boolean;
  traffic?: Traffic;
  previous?: ToolState;
  superseded?: boolean;
};

export const fillState = (state: ToolState): FilledState => ({
  metadata: {},
  output: "",
  ...trueState(state),
});

export const nestedOutcomes = (calls: readonly NestedCall[] | undefined): Outcome[] | undefined =>
  calls?.length
    ? calls.map(({ tool, state }) => outcomeOf({ tool, state: state ?? {} }))
    : undefined;

/** What there is to draw of a host's call or a session's. A `state` stands in for its own. */
export function factsOf(call: CallInput | Call, state = call.state): CallFacts {
  const { tool, name, permission, progress } = call;
  let childOutcomes: CallFacts["childOutcomes"];
  if (!("kind" in call)) childOutcomes = nestedOutcomes(call.calls);
  else if (call.children.length > 0) childOutcomes = call.children.map(outcomeOf);
  const facts = {
    tool: asText(tool),
    name,
    permission,
    progress,
    childOutcomes,
    state: fillState(state),
  };
  return "kind" in call
    ? {
        ...facts,
        traffic: call.traffic,
        previous: call.previous?.state,
        superseded: call.isSuperseded,
      }
    : facts;
}

/** The call's own progress, or else how many of its calls have completed. */
export const progressOf = ({
  progress,
  childOutcomes: children,
}: CallFacts): Progress | undefined =>
  progress ??
  (children && {
    done: children.filter((outcome) => outcome === "completed" || outcome === "warning").length,
    total: children.length,
  });

/** A call with the times at which it printed. Where its events do not say, those are when its output was seen to grow. */
export function watched(
  call: CallFacts,
  earlier: { state: { output: string }; traffic?: Traffic } | undefined,
  now: number | undefined,
): CallFacts {
  if (call.traffic || call.state.status !== "running" || now === undefined || !earlier) return call;
  const growth = Math.abs(call.state.output.length - earlier.state.output.length);
  const traffic = growth > 0 ? withTraffic(earlier.traffic, now, growth) : earlier.traffic;
  return { ...call, traffic };
}
