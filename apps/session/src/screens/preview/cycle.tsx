import type { JSX } from "@opentui/solid";
import { createMemo, createSignal, Show } from "solid-js";
import { ToolCall } from "#ui";
import { createTime, useLook, useNow } from "#ui/internal";
import type { Sample } from "../gallery/sample";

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
  const [tallest, setTallest] = createSignal(1);

  function Round(): JSX.Element {
    const now = useNow();
    const stage = createMemo(() => STEPS[step() % STEPS.length] ?? "pending");
    const call = createMemo(() => {
      const current = stage();
      const ending = round() % 2 ? "completed" : "error";
      const shown = props.calls[current === "ended" ? ending : current];
      if (shown.state.status !== "running") return shown;
      return { ...shown, state: { ...shown.state, time: { start: now() } } };
    });
    return <ToolCall {...call()} />;
  }

  return (
    <box
      flexShrink={0}
      minHeight={tallest()}
      onSizeChange={function measure() {
        setTallest(this.height);
      }}
    >
      {/* A finished call never opens again, so each round mounts a new one. */}
      <Show when={round()} keyed>
        {(_round: number) => <Round />}
      </Show>
    </box>
  );
}
