import type { ToolCallProps } from "#ui";
import * as animations from "#ui";
import { createToolRegistry } from "#ui";
import { completed } from "#ui/testing";
import type { Exhibit } from "../exhibit";
import { mapCalls, type Sample } from "../sample";
import { callPanel, openedPanel, statePanels } from "../sample-call";
import { outcomesOf, SAMPLES, type SampledOutcome, sampleOf } from "../samples";
import { element, moduleOf, Verbatim } from "../snippet";

/** A plugin may replace a built-in tool, and is then listed beside it. */
export const builtIns = createToolRegistry();

function toolSnippet({ calls }: Sample): string {
  const { tool, state } = calls.running;
  const own = builtIns.find(tool)?.name.replace("__*", "") ?? "generic";
  const name = Object.keys(animations).find((key) => key.toLowerCase() === `${own}toolanimation`);
  if (!name) return callSnippet(calls.running);
  const props = {
    status: "running",
    startTime: new Verbatim("Date.now()"),
    tool: own === tool ? undefined : tool,
  };
  return moduleOf([name], element(name, { ...props, ...state.input }));
}

export function callSnippet({ tool, state, permission }: ToolCallProps): string {
  return moduleOf(
    ["ToolCall"],
    element("ToolCall", { tool, state: { ...state, time: undefined }, permission }),
  );
}

export const toolItems = (): Exhibit[] =>
  SAMPLES.map((sample) => {
    const calls = mapCalls(sample.calls, (call) => ({ ...call, registry: builtIns }));
    const panels = [...statePanels(calls), openedPanel(calls)];
    return {
      group: "Tools",
      name: sample.name,
      about: sample.about,
      panels,
      snippet: toolSnippet(sample),
    };
  });

const ABOUT_OUTCOMES: Record<SampledOutcome, string> = {
  waiting: "The call needs approval, and nothing moves until it has it.",
  denied: "Approval was refused, so the call never ran.",
  cancelled: "The call was stopped before it ended.",
  unfinished: "The session ended with the call still open.",
};

const IN_DOUBT = [
  {
    name: "ended",
    about: "The call is over, and its source does not say how it went.",
    state: completed(
      { command: "make" },
      { output: "cc -o app app.c\n", metadata: { unverified: true } },
    ),
  },
  {
    name: "warning",
    about: "The command exited with 0, but its output ends in a verdict of failure.",
    state: completed(
      { command: "bun test | tail -2" },
      { output: "9 pass\n1 fail\n", metadata: { exit: 0 } },
    ),
  },
];

export const outcomeItems = (): Exhibit[] => [
  ...(Object.keys(ABOUT_OUTCOMES) as SampledOutcome[]).map((name): Exhibit => {
    const call = (tool: string): ToolCallProps => ({
      ...outcomesOf(sampleOf(tool))[name],
      registry: builtIns,
    });
    const panels = ["bash", "edit", "webfetch"].map((tool) => callPanel(tool, call(tool), true));
    return {
      group: "Outcomes",
      name,
      about: ABOUT_OUTCOMES[name],
      panels,
      snippet: callSnippet(call("webfetch")),
    };
  }),
  ...IN_DOUBT.map(({ name, about, state }): Exhibit => {
    const call = { tool: "bash", state, registry: builtIns };
    return {
      group: "Outcomes",
      name,
      about,
      panels: [callPanel("bash", call, true)],
      snippet: callSnippet(call),
    };
  }),
];
