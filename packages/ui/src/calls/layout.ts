import { useRenderer } from "@opentui/solid";
import type { Accessor } from "solid-js";
import {
  createComputed,
  createContext,
  createMemo,
  createSignal,
  onCleanup,
  untrack,
  useContext,
} from "solid-js";
import { outcomeOf } from "#model";
import { FolderContext } from "../components/blocks";
import { InTreeContext } from "../components/branch";
import { SlownessContext, useNow, usePace } from "../motion/clock";
import type { CallFacts } from "../render/call/facts";
import { watched } from "../render/call/facts";
import type { CallLayout } from "../render/call/rows";
import { SETTLE_TIME } from "../render/motion/curves";
import { FRAME_INTERVAL } from "../render/motion/live";
import { ASKING_TIME, phaseOf } from "../render/view/passing";
import { useLook } from "../theme/use-look";

/** Hears of each renderer that the generic one stands in for. */
export const FaultContext = createContext<(fault: string) => void>();

/** True for a call that ended a moment before it was mounted, and still has to land. */
export const FreshContext = createContext(false);

type Passing = Pick<CallLayout, "endedAt" | "hasWaitedLong">;

const AT_REST: Passing = {};

/** What passes with time: the landing of a call that ended in view, or that is fresh, and the urgency of a request. */
function createPassing(call: Accessor<CallFacts>): Accessor<Passing> {
  const { clock } = useRenderer();
  const pace = usePace();
  const slowness = useContext(SlownessContext);
  const [passing, setPassing] = createSignal(AT_REST);
  const phase = createMemo(() => phaseOf(outcomeOf(call())));
  const after = (delay: number, next: Passing): void => {
    const timer = clock.setTimeout(() => setPassing(next), delay);
    onCleanup(() => clock.clearTimeout(timer));
  };
  createComputed((wasWorking: boolean) => {
    const now = phase();
    const interval = untrack(pace);
    const hasEnded = wasWorking && now === "over" && interval === FRAME_INTERVAL;
    setPassing(hasEnded ? { endedAt: clock.now() / slowness } : AT_REST);
    if (hasEnded) after(SETTLE_TIME * slowness, AT_REST);
    else if (now === "waiting" && interval !== undefined)
      after(ASKING_TIME, { hasWaitedLong: true });
    return now === "working";
  }, useContext(FreshContext));
  return passing;
}

const UNSEEN = { state: { output: "" } };

/** Gives a call with the times at which it printed. What it has when it is mounted counts as printed then. */
export function createWatched(call: Accessor<CallFacts>): Accessor<CallFacts> {
  const now = useNow();
  return createMemo((earlier) => watched(call(), earlier ?? UNSEEN, untrack(now)));
}

export type LayoutProps = Pick<CallLayout, "open" | "registry" | "isBare" | "isCapped">;

/** Gives the layout of a call at a width, from the contexts around it. */
export function useCallLayout(
  props: LayoutProps,
  call: Accessor<CallFacts>,
): (width: number) => CallLayout {
  const look = useLook();
  const folder = useContext(FolderContext);
  const onFault = useContext(FaultContext);
  const isInTree = useContext(InTreeContext);
  const passing = createPassing(call);
  return (width) => {
    const { open, registry, isCapped, isBare = isInTree } = props;
    return {
      width,
      look,
      open,
      registry,
      isBare,
      isCapped,
      folder: folder(),
      onFault,
      ...passing(),
    };
  };
}
