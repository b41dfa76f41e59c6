import type { JSX } from "@opentui/solid";
import type { Accessor, Component } from "solid-js";
import { createComponent, createMemo, mergeProps, Show, untrack } from "solid-js";
import { asText } from "#text";
import { Blocks } from "../components/blocks";
import { FullContext } from "../components/opening";
import { ToolCard } from "../components/tool-card";
import { toolBlocks } from "../render/call/body";
import type { CallFacts } from "../render/call/facts";
import { fillState } from "../render/call/facts";
import { barStatus, planCall } from "../render/call/rows";
import type { DrawPart } from "../render/registry/define";
import { animationOf, hasOwnBody, isHandWritten, standsFor } from "../render/registry/described";
import type {
  BlockContext,
  FilledState,
  ToolAnimation,
  ToolProps,
  ToolRenderer,
} from "../render/registry/types";
import { Rows } from "../rows/rows";
import { createWidth, Indent } from "../rows/width";
import { tracking } from "../theme/changes";
import { createWatched, useCallLayout } from "./layout";

/** A renderer's props as the facts that they came from. An author may have made or changed them. */
const factsIn = (props: ToolProps & Partial<CallFacts>): CallFacts => ({
  tool: asText(props.tool),
  name: props.name,
  state: fillState(props.state),
  permission: props.permission,
  progress: props.childOutcomes ? undefined : props.progress,
  childOutcomes: props.childOutcomes,
  current: props.current,
});

/** The props of a tool's body, whose state leaves out what is drawn under it. */
export function bodyProps(call: ToolProps, state: Accessor<FilledState | undefined>): ToolProps {
  return mergeProps(call, {
    get state() {
      return state() ?? call.state;
    },
    get output() {
      return state()?.output === "" ? "" : call.output;
    },
  });
}

/** A definition's `render`: its header, and its body or the reason that it failed, in a card. */
function animatedCall(animation: ToolAnimation, call: ToolProps): JSX.Element {
  const facts = createWatched(() => factsIn(call as ToolProps & Partial<CallFacts>));
  const layout = useCallLayout(mergeProps(call, { isBare: true }), facts);
  const [width, measure] = createWidth();
  const plan = createMemo(tracking(() => planCall(animation, facts(), layout(width()))));
  const state = createMemo(() => plan().body.state);
  const body = hasOwnBody(animation)
    ? (animation.body as Component<ToolProps>)
    : (own: ToolProps) => describedBody(animation, own);
  const isBlock = (): boolean =>
    state() !== undefined || plan().body.bar.length + plan().body.evidence.length > 0;
  return (
    <ToolCard status={barStatus(plan().outcome, facts().state.status)} inline={!isBlock()}>
      <box flexShrink={0} onSizeChange={measure}>
        <Rows rows={() => [plan().header]} />
      </box>
      <Show when={isBlock()}>
        <FullContext.Provider value={() => call.open === true}>
          <Indent>
            <Blocks blocks={plan().body.bar} />
            <Show when={state() !== undefined}>
              {createComponent(body, bodyProps(call, state))}
            </Show>
            <Blocks blocks={plan().body.evidence} />
          </Indent>
        </FullContext.Provider>
      </Show>
    </ToolCard>
  );
}

/** A definition's blocks, as a Solid body. */
function describedBody(animation: ToolAnimation, call: ToolProps): JSX.Element {
  const context = (): BlockContext => ({
    open: call.open,
    progress: call.progress,
    current: call.current,
  });
  return <Blocks blocks={toolBlocks(animation, fillState(call.state), context())} />;
}

/** Mounts a description, as a whole call or as a body. */
export const drawPart: DrawPart = (part, animation, props) =>
  untrack(() => (part === "render" ? animatedCall : describedBody)(animation, props));

/** The component that draws a renderer's calls: its author's own, or else its description's. */
export function componentOf(renderer: ToolRenderer): Component<ToolProps> {
  const render = renderer.render as Component<ToolProps> & { draw?: DrawPart };
  if (isHandWritten(renderer)) return render;
  const animation = animationOf(renderer) as ToolAnimation;
  const isReady = render.draw === drawPart && standsFor(render) === animation;
  return isReady ? render : (props) => animatedCall(animation, props);
}
