import type { JSX } from "@opentui/solid";
import { createMemo, For } from "solid-js";
import type { ToolRenderer } from "#ui";
import { createTime, useLook } from "#ui/internal";
import type { Exhibit } from "../exhibit";
import { mapCalls, type Sample } from "../sample";
import { RepeatedCall } from "../sample-call";
import { SAMPLES, sampleOf } from "../samples";
import { callsOf } from "./plugins";
import { builtIns, callSnippet } from "./tools";

/** Each call arrives this many milliseconds after the one above it. */
const STEP = 240;
/** The steps for which a call is pending, and then the steps until it has ended. */
const PENDING_STEPS = 1;
const WORKING_STEPS = 5;

/** Samples that show a tool a second time. */
const VARIANTS = ["read image", "git"];

/** One line of the wall. `age` counts the steps since it first arrived, and with none it rests. */
function Line(props: { calls: Sample["calls"]; age?: number; period: number }): JSX.Element {
  const round = createMemo(() => 1 + Math.floor((props.age ?? 0) / props.period));
  const status = createMemo(() => {
    const step = (props.age ?? WORKING_STEPS) % props.period;
    if (step >= WORKING_STEPS) return "completed";
    return step < PENDING_STEPS ? "pending" : "running";
  });

  return (
    <box height={1} flexShrink={0} overflow="hidden">
      <RepeatedCall round={round()} call={props.calls[status()]} open={false} />
    </box>
  );
}

/** A wave that runs down the lines, for as long as the wall is shown. */
function Wall(props: { lines: readonly Sample["calls"][] }): JSX.Element {
  const look = useLook();
  const period = props.lines.length;
  const time = createTime(() => (look.motion === "full" ? STEP : undefined));
  const first = createMemo((known: number | undefined) => known ?? time());
  function ageOf(line: number): number | undefined {
    const now = time();
    if (now === undefined) return undefined;
    // The wave is already on its way, so that the first call is about to land.
    return Math.round((now - (first() ?? now)) / STEP) + period + WORKING_STEPS - 1 - line;
  }
  return (
    <For each={props.lines}>
      {(calls, line) => <Line calls={calls} age={ageOf(line())} period={period} />}
    </For>
  );
}

/** Every tool on a line of its own, after those that plugins have added. */
export function wallItem(plugins: readonly ToolRenderer[]): Exhibit {
  const own = SAMPLES.filter(({ name }) => !VARIANTS.includes(name)).map(({ calls }) =>
    mapCalls(calls, (call) => ({ ...call, registry: builtIns })),
  );
  const lines = [...plugins.map(callsOf), ...own];
  return {
    group: "Overview",
    name: "the wall",
    about: "Every tool, from its arrival to its landing.",
    panels: [{ title: "all tools", isWide: true, View: () => <Wall lines={lines} /> }],
    snippet: callSnippet(sampleOf("read").calls.running),
    needsTerminal: true,
    isBare: true,
  };
}
