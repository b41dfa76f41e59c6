import { useRenderer } from "@opentui/solid";
import type { Accessor } from "solid-js";
import { createComputed, createMemo, createSignal, onCleanup, untrack, useContext } from "solid-js";
import type { Outcome } from "../../../model/src";
import { isAtWork } from "../../../model/src/internal";
import { FolderContext } from "../components/blocks";
import { InTreeContext } from "../components/branch";
import { usePace } from "../motion/clock";
import type { CallLayout } from "../render/call/rows";
import { SETTLE_TIME } from "../render/motion/curves";
import { FRAME_INTERVAL } from "../render/motion/live";
import { useLook } from "../theme/use-look";
import { FaultContext } from "./guarded";

/** Gives the time at which a call ended in view, for as long as it settles. A call that was mounted finished has none. */
function createSettling(isOpen: Accessor<boolean>): Accessor<number | undefined> {
  const { clock } = useRenderer();
  const pace = usePace();
  const [endedAt, setEndedAt] = createSignal<number>();
  createComputed((wasOpen: boolean) => {
    const open = isOpen();
    const hasEnded = wasOpen && !open && untrack(pace) === FRAME_INTERVAL;
    setEndedAt(hasEnded ? clock.now() : undefined);
    if (hasEnded) {
      const timer = clock.setTimeout(() => setEndedAt(undefined), SETTLE_TIME);
      onCleanup(() => clock.clearTimeout(timer));
    }
    return open;
  }, false);
  return endedAt;
}

export type LayoutProps = Pick<CallLayout, "open" | "registry" | "isBare">;

/** Gives the layout of a call at a width, from the contexts around it. */
export function useCallLayout(props: LayoutProps, outcome?: Accessor<Outcome>): (width: number) => CallLayout {
  const look = useLook();
  const folder = useContext(FolderContext);
  const onFault = useContext(FaultContext);
  const isInTree = useContext(InTreeContext);
  const endedAt = outcome && createSettling(createMemo(() => isAtWork(outcome())));
  return (width) => {
    const { open, registry, isBare = isInTree } = props;
    return { width, look, open, registry, isBare, folder: folder(), endedAt: endedAt?.(), onFault };
  };
}
