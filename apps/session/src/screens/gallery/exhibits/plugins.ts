import { oneLine } from "#text";
import type { ToolRenderer } from "#ui";
import { drawnBy, statesOf } from "#ui/internal";
import type { Exhibit } from "../exhibit";
import { mapCalls, type Sample } from "../sample";
import { openedPanel, statePanels } from "../sample-call";
import { SAMPLES } from "../samples";
import { callSnippet } from "./tools";

/** A renderer's example, or the sample of the built-in tool that it replaces, or else a neutral call. */
export function callsOf(renderer: ToolRenderer): Sample["calls"] {
  const source = drawnBy(renderer);
  const sample = renderer.example
    ? undefined
    : SAMPLES.find(({ calls }) => calls.running.tool === renderer.name);
  if (sample) return mapCalls(sample.calls, (call) => ({ ...call, ...source }));
  return mapCalls(statesOf(renderer.example), (state) => ({ ...source, state }));
}

export function rendererItem(renderer: ToolRenderer): Exhibit {
  const calls = callsOf(renderer);
  return {
    group: "Plugins",
    name: oneLine(renderer.name),
    about: renderer.example
      ? "Drawn with its own example."
      : "Give it an example to choose the call that is shown.",
    panels: [...statePanels(calls), openedPanel(calls)],
    snippet: callSnippet(calls.running),
  };
}
