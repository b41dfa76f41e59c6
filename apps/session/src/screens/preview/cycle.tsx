import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import { createHeight, createTime, useLook } from "#ui/internal";
import type { Sample } from "../gallery/sample";
import { RepeatedCall } from "../gallery/sample-call";

const STEP = 1200;
const STEPS = ["pending", "running", "ended", "ended"] as const;

/** One call that goes through its states over and over, and ends well and badly in turn. */
export function Cycle(props: { calls: Sample["calls"] }): JSX.Element {
  const look = useLook();
  const time = createTime(() => (look.motion === "off" ? undefined : STEP));
  const first = createMemo((known: number | undefined) =>
    time() === undefined ? undefined : (known ?? time()),
  );
  const step = createMemo(() => Math.round(((time() ?? 0) - (first() ?? 0)) / STEP));
  const round = createMemo(() => 1 + Math.floor(step() / STEPS.length));
  // The room it once needed is kept, so that what is below it stays still.
  const [tallest, measure] = createHeight(1);

  const status = createMemo(() => {
    const stage = STEPS[step() % STEPS.length] ?? "pending";
    if (stage !== "ended") return stage;
    return round() % 2 ? "completed" : "error";
  });

  return (
    <box flexShrink={0} minHeight={tallest()} onSizeChange={measure}>
      <RepeatedCall round={round()} call={props.calls[status()]} />
    </box>
  );
}
