import type { JSX } from "@opentui/solid";
import type { Accessor } from "solid-js";
import { createComponent, createMemo, mergeProps, Show } from "solid-js";
import { asText, outcomeOf } from "#model";
import { Blocks } from "../components/blocks";
import { FullContext } from "../components/opening";
import { ToolCard } from "../components/tool-card";
import { toolBlocks } from "../render/call/body";
import type { CallFacts } from "../render/call/facts";
import { fillState } from "../render/call/facts";
import { barStatus, planCall } from "../render/call/rows";
import type { BlockContext, FilledState, ToolAnimation, ToolProps } from "../render/registry/types";
import { Rows } from "../rows/rows";
import { createWidth, Indent } from "../rows/width";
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
export function AnimatedCall(props: { animation: ToolAnimation; call: ToolProps }): JSX.Element {
  const { animation, call } = props;
  const facts = createWatched(() => factsIn(call as ToolProps & Partial<CallFacts>));
  const layout = useCallLayout(mergeProps(call, { isBare: true }), () => outcomeOf(facts()));
  const [width, measure] = createWidth();
  const plan = createMemo(() => planCall(animation, facts(), layout(width())));
  const state = createMemo(() => plan().body.state);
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
              {createComponent(
                animation.body ??
                  ((own: ToolProps) => <DescribedBody animation={animation} call={own} />),
                bodyProps(call, state),
              )}
            </Show>
            <Blocks blocks={plan().body.evidence} />
          </Indent>
        </FullContext.Provider>
      </Show>
    </ToolCard>
  );
}

/** A definition's blocks, as a Solid body. */
export function DescribedBody(props: { animation: ToolAnimation; call: ToolProps }): JSX.Element {
  const { animation, call } = props;
  const context = (): BlockContext => ({
    open: call.open,
    progress: call.progress,
    current: call.current,
  });
  return <Blocks blocks={toolBlocks(animation, fillState(call.state), context())} />;
}
