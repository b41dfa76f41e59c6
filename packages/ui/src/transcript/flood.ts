import { useRenderer } from "@opentui/solid";
import { onCleanup } from "solid-js";
import type { Entry } from "#model";
import { FRAME_INTERVAL } from "../render/motion/live";
import type { SessionListener } from "./session";

/** More than `READABLE` characters of output in one `PERIOD` are a blur at any frame rate. */
const PERIOD = 5 * FRAME_INTERVAL;
const READABLE = 64 * 1024;

/** Gives a listener that passes events on, but for a flood of output. `onFlood` gets its calls, once a period. */
export function holdingFloods(
  listener: SessionListener,
  onFlood: (calls: Entry[]) => void,
): SessionListener {
  const { clock } = useRenderer();
  const held = new Set<Entry>();
  let periodStart = 0;
  let size = 0;
  let timer: ReturnType<typeof clock.setTimeout> | undefined;
  onCleanup(() => timer !== undefined && clock.clearTimeout(timer));

  function release(): void {
    const changed = [...held];
    const goesOn = size > READABLE;
    held.clear();
    size = 0;
    timer = goesOn ? clock.setTimeout(release, PERIOD) : undefined;
    onFlood(changed);
  }

  return (changed, event) => {
    if (event.type !== "output") return listener(changed, event);
    if (timer === undefined && clock.now() - periodStart > PERIOD) {
      periodStart = clock.now();
      size = 0;
    }
    const isFlood = timer !== undefined || size > READABLE;
    size += event.text?.length ?? 0;
    if (!isFlood) return listener(changed, event);
    for (const entry of changed) held.add(entry);
    timer ??= clock.setTimeout(release, PERIOD);
  };
}
