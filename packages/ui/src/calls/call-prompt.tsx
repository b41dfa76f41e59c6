import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import type { PermissionRequest, ToolState } from "#model";
import { asString } from "#text";
import type { AnswerProps } from "../components/permission-prompt";
import { PermissionPrompt } from "../components/permission-prompt";
import type { Block } from "../render/blocks/types";
import { toolBlocks } from "../render/call/body";
import { fillState } from "../render/call/facts";
import { callDiff, fromAnimation } from "../render/registry/lookup";
import type { Registry } from "../render/registry/registry";
import { BUILT_IN_TOOLS } from "../render/registry/registry";
import type { FilledState, ToolAnimation } from "../render/registry/types";

export type CallPromptProps = AnswerProps & {
  call: { tool: string; name?: string; state: ToolState; permission?: PermissionRequest };
  registry?: Registry;
  keys?: boolean;
  onAnswer: (optionId: string, message?: string) => void;
};

/** A built-in tool's blocks only repeat its arguments, and so does a diff where the request has one. */
function ownBlocks(animation: ToolAnimation, state: FilledState, diff: string): Block[] {
  const isBuiltIn = BUILT_IN_TOOLS.some((tool) => tool.animation?.blocks === animation.blocks);
  if (!animation.blocks || isBuiltIn) return [];
  return toolBlocks(animation, state, { open: true }).filter(
    (block) => !block.repeatsSubject && !(block.type === "diff" && diff !== ""),
  );
}

/** The prompt for a call that waits for approval, with the diff that its tool would make and its renderer's blocks. */
export function CallPrompt(props: CallPromptProps): JSX.Element {
  const state = createMemo(() => fillState(props.call.state));
  const diff = createMemo(() => callDiff(props.call, state(), props.registry));
  const blocks = (): Block[] =>
    fromAnimation(props.call, props.registry, (animation) => ownBlocks(animation, state(), diff()));
  return (
    <PermissionPrompt
      tool={props.call.name || props.call.tool}
      input={state().input}
      diff={diff()}
      before={asString(state().metadata.before)}
      blocks={blocks()}
      title={props.call.permission?.title}
      options={props.call.permission?.options}
      keys={props.keys}
      confirm={props.confirm}
      messageBox={props.messageBox}
      onAnswer={props.onAnswer}
    />
  );
}
