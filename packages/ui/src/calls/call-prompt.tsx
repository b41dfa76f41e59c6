import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import type { PermissionRequest, ToolState } from "#model";
import type { AnswerProps } from "../components/permission-prompt";
import { PermissionPrompt } from "../components/permission-prompt";
import { fillState } from "../render/call/facts";
import { callDiff } from "../render/registry/lookup";
import type { Registry } from "../render/registry/registry";

export type CallPromptProps = AnswerProps & {
  call: { tool: string; name?: string; state: ToolState; permission?: PermissionRequest };
  registry?: Registry;
  keys?: boolean;
  onAnswer: (optionId: string, message?: string) => void;
};

/** The prompt for a call that waits for approval, with the diff that its tool would make. */
export function CallPrompt(props: CallPromptProps): JSX.Element {
  const state = createMemo(() => fillState(props.call.state));
  return (
    <PermissionPrompt
      tool={props.call.name || props.call.tool}
      input={state().input}
      diff={callDiff(props.call, state(), props.registry)}
      title={props.call.permission?.title}
      options={props.call.permission?.options}
      keys={props.keys}
      confirm={props.confirm}
      messageBox={props.messageBox}
      onAnswer={props.onAnswer}
    />
  );
}
