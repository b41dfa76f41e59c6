import type { BoxRenderable, OptimizedBuffer, Renderable } from "@opentui/core";
import { type JSX, onAnimationTick, useRenderer } from "@opentui/solid";
import { createContext, createMemo, createSignal, onCleanup, useContext } from "solid-js";
import { offsetWithin } from "../offset";
import { SECOND, snap, useNow, useTimerInterval } from "./clock";
import { type Brush, Sheet } from "./sheet";

export type Moment = {
  /** The animation clock, in steps of `interval`. */
  time: number;
  /** Milliseconds between frames. */
  interval: number;
  /** The time of day, for timers. */
  now: number;
};

/** Draws the moving cells of a line whose first cell is at `x`, `y`. */
export type Paint = (brush: Brush, x: number, y: number, moment: Moment) => void;

type Job = { paint: Paint; x: number; y: number };

/** Paints the moving cells of all the calls in a list, on one sheet. */
export type Painter = {
  /** Goes last in the box that clips the calls. */
  readonly sheet: Renderable;
  add(node: Renderable, paint: Paint): () => void;
  /** Finds the calls again and paints them. Call it after a layout, within the frame. */
  place(width: number, height: number): void;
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

function tickWhile(isActive: () => boolean, tick: () => void = () => {}): void {
  const interval = useTimerInterval();
  const rate = (): number | undefined => {
    const milliseconds = isActive() ? interval() : undefined;
    return milliseconds && SECOND / milliseconds;
  };
  onAnimationTick(createMemo(rate), tick);
}

export function createPainter(): Painter {
  const sheet = new Sheet(useRenderer());
  const moment = useMoment();
  const jobs = new Map<Renderable, Paint>();
  let inView: Job[] = [];
  const [isBusy, setBusy] = createSignal(false);

  const redraw = (): void =>
    sheet.redraw((brush) => {
      const current = moment();
      for (const { paint, x, y } of inView) paint(brush, x, y, current);
    });
  tickWhile(isBusy, redraw);

  return {
    sheet,
    add(node, paint) {
      jobs.set(node, paint);
      return () => void jobs.delete(node);
    },
    place(width, height) {
      inView = [...jobs].flatMap(([node, paint]) => {
        const offset = offsetWithin(node, sheet.parent);
        return offset && offset.y >= 0 && offset.y < height ? [{ paint, ...offset }] : [];
      });
      const lines = inView.map(({ y }) => y);
      const top = Math.min(...lines);
      sheet.cover(top, width, Math.max(...lines) + 1 - top);
      setBusy(sheet.visible);
      redraw();
    },
  };
}

function isUnclipped(node: Renderable | null, y: number): boolean {
  if (!node) return true;
  const clips = node.overflow !== "visible" || !node.parent;
  return !(clips && (y < node.y || y >= node.y + node.height)) && isUnclipped(node.parent, y);
}

/** Paints over the first line of `over`, its parent, in every frame: through the list's painter, or else by itself. */
export function Painted(props: { over: Renderable; paint: Paint }): JSX.Element {
  const painter = useContext(PainterContext);
  if (painter) {
    onCleanup(painter.add(props.over, props.paint));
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
