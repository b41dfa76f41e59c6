import type { BoxRenderable, OptimizedBuffer, Renderable } from "@opentui/core";
import { type JSX, onAnimationTick, useRenderer } from "@opentui/solid";
import { createContext, createSignal, onCleanup, useContext } from "solid-js";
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

function useFrameRate(): () => number | undefined {
  const interval = useTimerInterval();
  return () => {
    const milliseconds = interval();
    return milliseconds && SECOND / milliseconds;
  };
}

export function createPainter(): Painter {
  const jobs = new Set<Job>();
  const [isBusy, setBusy] = createSignal(false);
  let isPlaced = false;

  function Canvas(): JSX.Element {
    const moment = useMoment();
    const rate = useFrameRate();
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
    onAnimationTick(
      () => (isBusy() ? rate() : undefined),
      () => {},
    );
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
  const rate = useFrameRate();
  function paint(this: BoxRenderable, buffer: OptimizedBuffer): void {
    props.paint(buffer, this.x, this.y, moment());
  }
  // The engine ticks `animationFps` only while the node is in view.
  return <box position="absolute" left={0} top={0} width="100%" height={1} animationFps={rate()} renderAfter={paint} />;
}
