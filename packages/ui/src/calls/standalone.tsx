import type { JSX } from "@opentui/solid";
import { createComponent, createMemo, splitProps } from "solid-js";
import type { ErrorReason, Fields, Progress, ToolState, ToolStatus } from "#model";
import type { CallFacts, NestedCall } from "../render/call/facts";
import { fillState, nestedOutcomes } from "../render/call/facts";
import type { InputOf, MetadataOf, ToolPermission, ToolRenderer } from "../render/registry/types";
import { fillWidth } from "../rows/width";
import { componentOf } from "./animated-call";
import { rendererProps } from "./renderer-props";
import { CallTree } from "./tool-call";

type CommonProps<Metadata> = {
  status: ToolStatus;
  /** Epoch milliseconds. A running call counts up from it. */
  startTime?: number;
  /** How many milliseconds a finished call took. */
  executionTime?: number;
  output?: string;
  error?: string;
  reason?: ErrorReason;
  metadata?: Partial<Metadata>;
  permission?: ToolPermission;
  progress?: Progress;
  /** True shows the whole body, and false none of it. */
  open?: boolean;
  /** The calls that this one made, drawn as a tree. */
  nested?: readonly NestedCall[];
  /** The name to go by, for the generic and MCP animations. */
  tool?: string;
};

/** The props of a `…ToolAnimation`: its state, and the tool's own input fields. */
export type ToolAnimationProps<Tool = unknown> = CommonProps<MetadataOf<Tool>> &
  Partial<InputOf<Tool>>;

const COMMON =
  "status startTime executionTime output error reason metadata permission progress open nested tool";

/** A tool's renderer as a component that takes flat props and needs no registry. */
export function standalone<Tool>(
  renderer: ToolRenderer<Tool>,
): (props: ToolAnimationProps<Tool>) => JSX.Element {
  return (given) => {
    const props = given as CommonProps<Fields>;
    const [, input] = splitProps(props, COMMON.split(" ") as (keyof typeof props)[]);
    const state = createMemo(() => {
      const { status, output, error, reason, metadata, executionTime, startTime } = props;
      const start = startTime ?? (executionTime === undefined ? undefined : 0);
      const time =
        start === undefined ? undefined : { start, end: start + (executionTime ?? Number.NaN) };
      const isTimed = status !== "running" || startTime !== undefined;
      return fillState({
        status,
        input: { ...input },
        output,
        error,
        reason,
        metadata,
        time: isTimed ? time : undefined,
      } as ToolState);
    });
    const call = createMemo((): CallFacts => {
      const { tool = renderer.name, permission, progress, nested } = props;
      return { tool, permission, progress, state: state(), childOutcomes: nestedOutcomes(nested) };
    });
    return (
      <box ref={fillWidth} flexShrink={0}>
        {createComponent(
          componentOf(renderer as ToolRenderer),
          rendererProps(call, () => props.open),
        )}
        <CallTree calls={props.nested} />
      </box>
    );
  };
}
