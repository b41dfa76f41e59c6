import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { createMemo, Index, Show } from "solid-js";
import { isFinished, type Progress, type ToolState } from "../../../model/src/state";
import { asText } from "../../../model/src/values";
import { Branch } from "../components/branch";
import { FullContext } from "../components/opening";
import type { AnswerProps } from "../components/permission-prompt";
import { Frame } from "../components/tool-card";
import { WaitingContext } from "../components/tool-title";
import { fillWidth } from "../components/width";
import { typingOf } from "../input/typing";
import { GenericTool } from "../tools/generic";
import { CallPrompt } from "./call-prompt";
import { fillState } from "./describe";
import { Guarded } from "./guarded";
import { countCalls } from "./lookup";
import { type Registry, ToolRegistry } from "./registry";
import { type CallProps, rendererProps } from "./renderer-props";
import type { ToolPermission, ToolRenderer } from "./types";

export type NestedCall = { tool: string; state: ToolState; calls?: readonly NestedCall[] };

export type ToolCallProps = AnswerProps & {
  tool: string;
  /** The agent's own name for the tool. A renderer may be registered under either. */
  name?: string;
  state: ToolState;
  /** Set while the call waits for approval. With its `onAnswer`, a prompt is drawn under the call. */
  permission?: ToolPermission;
  progress?: Progress;
  /** True shows the whole body, and false none of it. Default: as the tool starts out. */
  open?: boolean;
  /** The calls of a subagent or a batch, drawn as a tree. */
  calls?: readonly NestedCall[];
  /** Default: `ToolRegistry`. */
  registry?: Registry;
};

/** One call in its frame, drawn by the renderer that the registry has for it. */
export function FramedCall(props: CallProps & { state: ToolState; registry?: Registry }): JSX.Element {
  const state = createMemo(() => fillState(props.state));
  const renderer = createMemo(() => {
    const tool = asText(props.tool);
    return (props.registry ?? ToolRegistry).find(tool, props.name ?? tool) ?? GenericTool;
  });
  const call = rendererProps(props, state);
  return (
    <Frame status={state().status} inline={renderer().container !== "block"}>
      <FullContext.Provider value={() => props.open === true}>
        <WaitingContext.Provider value={() => props.permission !== undefined && !isFinished(state().status)}>
          <Show when={renderer()} keyed>
            {(chosen: ToolRenderer) => <Guarded renderer={chosen} call={call} />}
          </Show>
        </WaitingContext.Provider>
      </FullContext.Provider>
    </Frame>
  );
}

export const counted = (calls: readonly NestedCall[] = []): Progress | undefined =>
  countCalls(calls.map(({ state }) => state.status));

export function CallTree(props: {
  calls?: readonly NestedCall[];
  registry?: Registry;
  trail?: string;
  from?: number;
}): JSX.Element {
  return (
    <Index each={props.calls}>
      {(call, index) => {
        const trail = (): string => (props.trail ?? "") + (index + 1 < (props.calls?.length ?? 0) ? "+" : ".");
        return (
          <>
            <Branch trail={trail()} from={props.from}>
              <FramedCall
                tool={call().tool}
                state={call().state}
                progress={counted(call().calls)}
                hasCalls
                registry={props.registry}
              />
            </Branch>
            <CallTree calls={call().calls} registry={props.registry} trail={trail()} from={props.from} />
          </>
        );
      }}
    </Index>
  );
}

/** Draws any call through the registry. A tool with no renderer, or with one that fails, gets the generic one. */
export function ToolCall(props: ToolCallProps): JSX.Element {
  typingOf(useRenderer());
  const asking = () => (isFinished(props.state?.status) ? undefined : props.permission?.onAnswer);
  return (
    <box ref={fillWidth} flexShrink={0}>
      <FramedCall
        tool={props.tool}
        name={props.name}
        state={props.state}
        permission={props.permission}
        progress={props.progress ?? counted(props.calls)}
        hasCalls={props.progress === undefined}
        open={props.open}
        registry={props.registry}
      />
      <CallTree calls={props.open === false ? undefined : props.calls} registry={props.registry} />
      <Show when={asking()}>
        <CallPrompt
          call={props}
          registry={props.registry}
          confirm={props.confirm}
          messageBox={props.messageBox}
          onAnswer={(...answer) => asking()?.(...answer)}
        />
      </Show>
    </box>
  );
}
