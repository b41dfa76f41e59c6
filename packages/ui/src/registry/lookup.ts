import type { Call } from "../../../model/src/call";
import type { Progress, ToolStatus } from "../../../model/src/state";
import { GenericTool } from "../tools/generic";
import { type CallFacts, type Description, describeCall, diffOf, fillState } from "./describe";
import { createToolRegistry, type Registry, ToolRegistry } from "./registry";
import type { FilledState, ToolAnimation } from "./types";

type Named = { tool: string; name?: string };

const GENERIC = GenericTool.animation as ToolAnimation;
const builtIns = createToolRegistry();

/**
 * Reads something off a call's animation where nothing is drawn. A hand-written renderer has none, so the built-in
 * tool of that name speaks for it. The generic one stands in for a function that throws.
 */
export function fromAnimation<Value>(
  call: Named,
  registry: Registry | undefined,
  read: (animation: ToolAnimation) => Value,
): Value {
  const names = [call.tool, call.name ?? call.tool];
  try {
    return read((registry ?? ToolRegistry).find(...names)?.animation ?? builtIns.find(...names)?.animation ?? GENERIC);
  } catch {
    return read(GENERIC);
  }
}

export const callDiff = (call: Named, state: FilledState, registry?: Registry): string =>
  fromAnimation(call, registry, (animation) => diffOf(animation, state));

/** How many of a task's calls have completed. Undefined where it has none. */
export const countCalls = (statuses: readonly ToolStatus[]): Progress | undefined =>
  statuses.length > 0
    ? { done: statuses.filter((status) => status === "completed").length, total: statuses.length }
    : undefined;

export const progressOf = (call: Call): Progress | undefined =>
  call.progress ?? countCalls(call.children.map((child) => child.status));

/** A session's call as `describeCall` takes it. */
export function factsOf(call: Call, folder: string | undefined): CallFacts {
  return {
    tool: call.tool,
    state: fillState(call.state),
    isWaiting: call.permission !== undefined,
    progress: progressOf(call),
    folder,
  };
}

export const describe = (call: Call, folder: string | undefined, registry?: Registry): Description =>
  fromAnimation(call, registry, (animation) => describeCall(animation, factsOf(call, folder)));
