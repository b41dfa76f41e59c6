import type { BoxRenderable, MouseEvent } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { useRenderer } from "@opentui/solid";
import { $PROXY, createSignal, Index, Show, untrack, useContext } from "solid-js";
import { isFinished } from "#model";
import { FolderContext } from "../components/blocks";
import type { AnswerProps } from "../components/permission-prompt";
import { typingOf } from "../input/typing";
import type { CallInput, NestedCall } from "../render/call/facts";
import { factsOf } from "../render/call/facts";
import type { Registry } from "../render/registry/registry";
import type { ToolPermission } from "../render/registry/types";
import { nestedCalls } from "../render/session/tree";
import { fillWidth } from "../rows/width";
import { CallPrompt } from "./call-prompt";
import { CallView } from "./call-view";

export type ToolCallProps = AnswerProps &
  Omit<CallInput, "permission"> & {
    /** Set while the call waits for approval. With its `onAnswer`, a prompt is drawn under the call. */
    permission?: ToolPermission;
    /** True shows the whole body, and false none of it. Default: as the tool starts out. */
    open?: boolean;
    /** With it, a click on the header opens or closes the call, and this is told which. `open` still has the last word. */
    onToggle?: (open: boolean) => void;
    /** Paths under it are shown relative to it. */
    cwd?: string;
    /** Default: `ToolRegistry`. */
    registry?: Registry;
  };

export function CallTree(props: {
  calls?: readonly NestedCall[];
  registry?: Registry;
}): JSX.Element {
  return (
    <Index each={nestedCalls(props.calls)}>
      {(inner) => (
        <CallView
          tool={inner().call.tool}
          call={factsOf(inner().call)}
          trail={inner().trail}
          registry={props.registry}
        />
      )}
    </Index>
  );
}

function Call(props: ToolCallProps): JSX.Element {
  typingOf(useRenderer());
  const [clicked, setClicked] = createSignal<boolean>();
  const open = (): boolean | undefined => props.open ?? clicked();
  const asking = () => (isFinished(props.state?.status) ? undefined : props.permission?.onAnswer);
  function toggle(this: BoxRenderable, { y, button }: MouseEvent): void {
    if (button !== 0 || y !== this.y) return;
    const next = !(open() ?? (this.getChildren()[0]?.height ?? 1) > 1);
    setClicked(next);
    props.onToggle?.(next);
  }
  const own = (
    <CallView
      tool={props.tool}
      name={props.name}
      call={factsOf(props)}
      open={open() ?? (asking() && false)}
      registry={props.registry}
    />
  );
  // A call that can never have anything under it needs no box. Spread props may gain a field later.
  if (!($PROXY in props || "calls" in props || "permission" in props || "onToggle" in props))
    return own;

  // As one child of the box, a part that shows nothing needs no node to keep its place.
  const parts = (
    <>
      {own}
      <Show when={open() !== false && props.calls}>
        <CallTree calls={props.calls} registry={props.registry} />
      </Show>
      <Show when={asking()}>
        <CallPrompt
          call={props}
          registry={props.registry}
          confirm={props.confirm}
          messageBox={props.messageBox}
          onAnswer={(...answer) => asking()?.(...answer)}
        />
      </Show>
    </>
  );
  return (
    <box ref={fillWidth} flexShrink={0} onMouseUp={props.onToggle && toggle}>
      {parts}
    </box>
  );
}

/** Draws any call through the registry. A tool with no renderer, or with one that fails, gets the generic one. */
export function ToolCall(props: ToolCallProps): JSX.Element {
  if (!("cwd" in props)) return Call(props);
  const outer = useContext(FolderContext);
  return (
    <FolderContext.Provider value={() => props.cwd ?? outer()}>
      {untrack(() => Call(props))}
    </FolderContext.Provider>
  );
}
