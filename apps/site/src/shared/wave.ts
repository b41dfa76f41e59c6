import { onMounted, type Ref, ref, watchEffect } from "vue";
import type { CallInput } from "#render";
import type { ToolExhibit } from "../../build/content-types";
import type { PageLook } from "./look";

/** Each call arrives this many milliseconds after the one before it. */
const STEP = 320;
/** The steps from a call's arrival to its landing. */
const WORKING_STEPS = 5;

/** A wave that runs down a list of tools: each arrives, works and lands in turn. Without full motion, all rest. */
export function useWave(
  tools: readonly ToolExhibit[],
  look: Readonly<Ref<PageLook>>,
): (line: number) => CallInput | undefined {
  const steps = ref(0);
  onMounted(() =>
    watchEffect((onCleanup) => {
      if (look.value.motion !== "full") return;
      const timer = setInterval(() => steps.value++, STEP);
      onCleanup(() => clearInterval(timer));
    }),
  );
  return (line) => {
    const calls = tools[line]?.calls;
    const age = (steps.value + tools.length - line) % tools.length;
    if (look.value.motion !== "full" || age >= WORKING_STEPS) return calls?.completed;
    return age === 0 ? calls?.pending : calls?.running;
  };
}
