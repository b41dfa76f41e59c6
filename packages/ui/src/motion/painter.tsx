import type { BoxRenderable, OptimizedBuffer, Renderable } from "@opentui/core";
import { type JSX, onAnimationTick, useRenderer } from "@opentui/solid";
import { createContext, createMemo, createSignal, onCleanup, useContext } from "solid-js";
import { SECOND, snap, useNow, useTimerInterval } from "./clock";

export type Moment = {
  /** The animation clock, in steps of `interval`. */
  time: number;
  /** Milliseconds between frames. */
  interval: number;
  /** The time of day, for timers. */
  now: number;
};

/** Draws the moving cells of a line whose first cell is at `x`, `y`. */
export type Paint = (buffer: OptimizedBuffer, x: number, y: number, moment: Moment) => void;

type Job = { node: Renderable; paint: Paint; x: number; y: number };

/**
 * Each node that paints from JavaScript costs a call out of the engine in every frame. A list of calls has one such
 * node, which paints for all of them.
 */
export type Painter = {
  add(node: Renderable, paint: Paint): () => void;
  /** Says that the nodes may have moved. */
  invalidate(): void;
  /** Goes last in the box that clips the nodes. */
  Canvas(): JSX.Element;
};

export const PainterContext = createContext<Painter>();

function useMoment(): () => Moment {
  const { clock } = useRenderer();
  const timerInterval = useTimerInterval();
  const now = useNow();
  return () => {
    const interval = timerInterval() ?? SECOND;
    return { time: snap(clock.now(), interval), interval, now: now() };
  };
}

/** Asks for frames at the timers' rate. The painting itself happens in each frame's paint hook. */
function tickWhile(isActive: () => boolean): void {
  const interval = useTimerInterval();
  const rate = (): number | undefined => {
    const milliseconds = isActive() ? interval() : undefined;
    return milliseconds && SECOND / milliseconds;
  };
  onAnimationTick(createMemo(rate), () => {});
}

function isUnclipped(node: Renderable | null, y: number): boolean {
  if (!node) return true;
  const clips = node.overflow !== "visible" || !node.parent;
  return !(clips && (y < node.y || y >= node.y + node.height)) && isUnclipped(node.parent, y);
}

export function createPainter(): Painter {
  const jobs = new Set<Job>();
  const [isBusy, setBusy] = createSignal(false);
  let isPlaced = false;

  function Canvas(): JSX.Element {
    const moment = useMoment();
    function paintAll(this: BoxRenderable, buffer: OptimizedBuffer): void {
      const { x, y } = this;
      const current = moment();
      for (const job of jobs) {
        if (!isPlaced) {
          job.x = job.node.x - x;
          job.y = job.node.y - y;
        }
        job.paint(buffer, x + job.x, y + job.y, current);
      }
      isPlaced = true;
    }
    tickWhile(isBusy);
    return <box position="absolute" left={0} top={0} width={1} height={1} visible={isBusy()} renderAfter={paintAll} />;
  }

  return {
    Canvas,
    add(node, paint) {
      const job = { node, paint, x: 0, y: 0 };
      jobs.add(job);
      isPlaced = false;
      setBusy(true);
      return () => {
        jobs.delete(job);
        setBusy(jobs.size > 0);
      };
    },
    invalidate() {
      isPlaced = false;
    },
  };
}

/** Paints over the first line of `over`, its parent, in every frame: through the list's painter, or else by itself. */
export function Painted(props: { over: Renderable; paint: Paint }): JSX.Element {
  const painter = useContext(PainterContext);
  if (painter) {
    onCleanup(painter.add(props.over, (buffer, x, y, moment) => props.paint(buffer, x, y, moment)));
    return undefined;
  }
  const moment = useMoment();
  const [isInView, setInView] = createSignal(true);
  tickWhile(isInView);
  let checkedAt: number | undefined;
  function paint(this: BoxRenderable, buffer: OptimizedBuffer): void {
    const { x, y } = this;
    // A node that is clipped away is still asked to paint, which is how it learns that it is back.
    if (y !== checkedAt || !isInView()) setInView(isUnclipped(this.parent, y));
    checkedAt = y;
    if (isInView()) props.paint(buffer, x, y, moment());
  }
  return <box position="absolute" left={0} top={0} width="100%" height={1} renderAfter={paint} />;
}
