import type { Fields, Progress, ToolStatus } from "#model";
import type { NestedCall, ToolCallProps } from "#ui";
import { completed, failed, pending, running } from "#ui/testing";

export const STATUSES = ["pending", "running", "completed", "error"] as const;

/** One call in each of its four states. Each is the props of a `ToolCall`, or the options of `renderCall`. */
export type Sample = {
  name: string;
  about: string;
  calls: Readonly<Record<ToolStatus, ToolCallProps>>;
};

export type Story = {
  /** Default: the tool's name. */
  name?: string;
  tool: string;
  about: string;
  input: Fields;
  /** The part of the input that has arrived while the call is pending. Default: all of it. */
  arrived?: Fields;
  running?: { output?: string; metadata?: Fields; progress?: Progress; calls?: NestedCall[] };
  completed: { duration: number; output?: string; metadata?: Fields; calls?: NestedCall[] };
  error: {
    duration?: number;
    error: string;
    output?: string;
    metadata?: Fields;
    calls?: NestedCall[];
  };
};

/** A story's call in each of its four states. */
export function sample(story: Story): Sample {
  const { tool, input } = story;
  const { progress, calls: begun, ...soFar } = story.running ?? {};
  const { calls: done, ...result } = story.completed;
  const { calls: ended, ...failure } = story.error;
  return {
    name: story.name ?? tool,
    about: story.about,
    calls: {
      pending: { tool, state: pending(story.arrived ?? input) },
      running: { tool, state: running(input, soFar), progress, calls: begun },
      completed: { tool, state: completed(input, result), calls: done },
      error: { tool, state: failed(input, { duration: 4, ...failure }), calls: ended },
    },
  };
}

export const mapCalls = <From>(
  byStatus: Readonly<Record<ToolStatus, From>>,
  change: (from: From) => ToolCallProps,
): Sample["calls"] =>
  Object.fromEntries(
    STATUSES.map((status) => [status, change(byStatus[status])]),
  ) as Sample["calls"];
