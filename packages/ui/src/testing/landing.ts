import { asNumber } from "#text";
import type { ToolCallProps } from "../calls/tool-call";
import { SETTLE_TIME } from "../render/motion/curves";
import { TRANSITION_INTERVAL } from "../render/motion/live";
import type { CallFrame } from "./frame";
import type { Stage } from "./stage";

type State = ToolCallProps["state"];

/** How long a call took, where it has ended and says. */
export function lengthOf(state: State | undefined): number | undefined {
  if (state?.status !== "completed" && state?.status !== "error") return undefined;
  return asNumber((state.time?.end ?? Number.NaN) - (state.time?.start ?? Number.NaN));
}

/** The call as it was just before it ended. */
export function beforeItsEnd(state: State): State {
  const start = state.status === "pending" ? undefined : state.time?.start;
  return {
    status: "running",
    input: state.input,
    time: start === undefined ? undefined : { start },
  };
}

/** The frames of a landing that has just begun with `first`, up to the one in which it rests. */
export async function playLanding(
  { advance }: Pick<Stage, "advance">,
  first: CallFrame,
): Promise<CallFrame[]> {
  const frames = [first];
  for (let time = 0; time < SETTLE_TIME; time += TRANSITION_INTERVAL)
    frames.push(await advance(TRANSITION_INTERVAL));
  return frames;
}

/** What is wrong with an author's own landing, which the screen would pass over in silence. */
export function findLandingFault(landing: unknown): string | undefined {
  if (typeof landing !== "function") return undefined;
  for (const progress of [0, 0.5, 1]) {
    for (const [index, length] of [
      [0, 12],
      [11, 12],
    ]) {
      const given = `landing(${progress}, ${index}, ${length})`;
      try {
        const brightness = landing(progress, index, length);
        if (Number.isNaN(Number(brightness)))
          return `${given} gives ${brightness}, which is no number`;
      } catch (error) {
        return `${given} throws ${error}`;
      }
    }
  }
  return undefined;
}
