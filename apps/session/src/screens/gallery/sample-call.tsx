import { type JSX, useRenderer } from "@opentui/solid";
import { createMemo, Show } from "solid-js";
import { ToolCall, type ToolCallProps } from "#ui";
import { NowContext, START, useNow } from "#ui/internal";
import type { Panel } from "./exhibit";
import { type Sample, STATUSES } from "./sample";

/** Lets the sample calls inside it start at the moment it is mounted. */
export function SampleTime(props: { children: JSX.Element }): JSX.Element {
  const { clock } = useRenderer();
  const mounted = clock.now();
  return (
    <NowContext.Provider value={() => START + clock.now() - mounted}>
      {props.children}
    </NowContext.Provider>
  );
}

export const callPanel = (title: string, call: ToolCallProps, isWide = false): Panel => ({
  title,
  isWide,
  View: () => <ToolCall {...call} />,
});

export const statePanels = (calls: Sample["calls"]): Panel[] =>
  STATUSES.map((status) => callPanel(status, calls[status]));

export const openedPanel = (calls: Sample["calls"]): Panel =>
  callPanel("opened", { ...calls.completed, open: true }, true);

/** A sample call that is played over and over. Whenever it runs, it has just started. */
export function RepeatedCall(props: {
  round: number;
  call: ToolCallProps;
  open?: boolean;
}): JSX.Element {
  const now = useNow();
  const call = createMemo((): ToolCallProps => {
    const { state } = props.call;
    if (state.status !== "running") return props.call;
    return { ...props.call, state: { ...state, time: { start: now() } } };
  });
  // A finished call never opens again, so each round mounts a new one.
  return (
    <Show when={props.round} keyed>
      {(_round: number) => <ToolCall {...call()} open={props.open} />}
    </Show>
  );
}
