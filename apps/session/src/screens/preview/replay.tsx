import type { JSX } from "@opentui/solid";
import { createSignal, onMount, Show } from "solid-js";
import { ToolCall } from "#ui";
import { SlownessContext } from "#ui/internal";
import type { Sample } from "../gallery/sample";

/** One playing of a landing. Another object plays it again. */
export type Take = {
  /** How many times as long it takes. */
  slowness: number;
};

/** A call that completes as soon as it is mounted. */
function Landing(props: { calls: Sample["calls"] }): JSX.Element {
  const [call, setCall] = createSignal(props.calls.running);
  onMount(() => setCall(props.calls.completed));
  return <ToolCall {...call()} />;
}

/** A tool's landing, played once for each take. */
export function Replay(props: { calls: Sample["calls"]; take: Take }): JSX.Element {
  return (
    <Show when={props.take} keyed>
      {({ slowness }: Take) => (
        <SlownessContext.Provider value={slowness}>
          <Landing calls={props.calls} />
        </SlownessContext.Provider>
      )}
    </Show>
  );
}
