import { type JSX, useRenderer } from "@opentui/solid";
import { ToolCall, type ToolCallProps } from "#ui";
import { NowContext, START } from "#ui/internal";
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
