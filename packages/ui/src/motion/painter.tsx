import { BoxRenderable, type OptimizedBuffer, type Renderable } from "@opentui/core";
import { onAnimationTick, useRenderer } from "@opentui/solid";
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
import { calmAbove, canBeCalmed } from "../render/motion/crowd";
import { isUnderWay } from "../render/motion/frames";
import type { Moment } from "../render/motion/live";
import { FRAME_INTERVAL, SECOND, TRANSITION_INTERVAL } from "../render/motion/live";
import { offsetWithin } from "../rows/offset";
import { SlownessContext, snap, useNow, useTimerInterval } from "./clock";
import { joinCrowd } from "./crowd";
import { Layer } from "./layer";
import type { MovingSpan } from "./moving-spans";
import { intervalOf, paintSpans } from "./moving-spans";

/** Paints the moving cells of all the rows in a list. */
export type Painter = {
  /** They go last in the box that clips the rows. */
  readonly sheets: readonly Renderable[];
  set(node: Renderable, spans: readonly MovingSpan[] | undefined): void;
  /** Has `onView` told, at each `place`, which of the node's lines are in view, while the current scope lasts. */
  watch(node: Renderable, onView: (first: number, end: number) => void): void;
  /**
   * Says whether a transition has another frame on its way. If so, that frame is left to `place`, which the caller
   * has to call in it.
   */
  yieldFrame(): boolean;
  /** Finds the rows again and paints them. Call it after a layout, within the frame. */
  place(width: number, height: number): void;
};

export const PainterContext = createContext<Painter>();

/** The present moment, with the clock as it stands. Each span sees that in steps of its own. */
function useMoment(): () => Moment {
  const { clock } = useRenderer();
  const timerInterval = useTimerInterval();
  const now = useNow();
  const slowness = useContext(SlownessContext);
  return () => ({ time: clock.now() / slowness, interval: timerInterval() ?? SECOND, now: now() });
}

function tickEvery(wanted: () => number, tick: () => void = () => {}): void {
  const timerInterval = useTimerInterval();
  function rate(): number | undefined {
    const pace = timerInterval();
    if (wanted() === 0 || pace === undefined) return undefined;
    return SECOND / (pace > FRAME_INTERVAL ? Math.max(wanted(), pace) : wanted());
  }
  onAnimationTick(createMemo(rate), tick);
}

/** `onChange` is to have `place` called in the next frame. */
export function createPainter(onChange: () => void): Painter {
  const renderer = useRenderer();
  // A sheet's price goes by its area, and in a crowd only the two ends of most rows move.
  const main = new Layer(renderer);
  const calmLeft = new Layer(renderer);
  const calmRight = new Layer(renderer);
  const layers = [main, calmLeft, calmRight];
  const moment = useMoment();
  const all = new Map<Renderable, readonly MovingSpan[]>();
  const watched = new Map<Renderable, (first: number, end: number) => void>();
  let inView: MovingSpan[] = [];
  let isYielded = false;
  let width = 0;
  const [interval, setWanted] = createSignal(0);

  function tick(): void {
    if (isYielded) return;
    const now = moment();
    if (untrack(interval) === TRANSITION_INTERVAL) settle(now);
    for (const layer of layers) layer.redraw(now);
  }

  /** Transitions end by themselves. Once all have, the sheets give up their spans, and shrink to the loops. */
  function settle(now: Moment): void {
    const next = intervalOf(inView, now);
    if (next === TRANSITION_INTERVAL) return;
    inView = inView.filter(({ live }) => live.until === undefined);
    share();
    setWanted(next);
  }

  function share(): void {
    const calm = calmAbove(inView);
    const isCalm = ({ y, live }: MovingSpan): boolean => y < calm && canBeCalmed(live);
    // In a calm row, colours hold still.
    const changing = inView.filter((span) => isCalm(span) && (span.live.text || span.live.spans));
    main.show(
      inView.filter((span) => !isCalm(span)),
      calm,
    );
    calmLeft.show(
      changing.filter(({ x }) => x < width / 2),
      calm,
    );
    calmRight.show(
      changing.filter(({ x }) => x >= width / 2),
      calm,
    );
  }

  tickEvery(interval, tick);
  return {
    sheets: layers.map(({ sheet }) => sheet),
    set(node, spans) {
      if (spans) all.set(node, spans);
      else all.delete(node);
      onChange();
    },
    watch(node, onView) {
      watched.set(node, onView);
      onCleanup(() => watched.delete(node));
      onChange();
    },
    yieldFrame() {
      isYielded = untrack(interval) === TRANSITION_INTERVAL;
      return isYielded;
    },
    place(newWidth, height) {
      const now = moment();
      const time = snap(now.time, TRANSITION_INTERVAL);
      isYielded = false;
      width = newWidth;
      for (const [node, onView] of watched) {
        const offset = offsetWithin(node, main.sheet.parent);
        if (offset) onView(-offset.y, height - offset.y);
      }
      inView = [...all].flatMap(([node, spans]) => {
        const offset = offsetWithin(node, main.sheet.parent);
        if (!offset) return [];
        return spans
          .filter(({ live }) => live.until === undefined || isUnderWay(live, time))
          .map((span) => ({ ...span, x: span.x + offset.x, y: span.y + offset.y }))
          .filter(({ y }) => y >= 0 && y < height);
      });
      share();
      for (const layer of layers) layer.redraw(now);
      setWanted(intervalOf(inView, now));
    },
  };
}

function isUnclipped(node: Renderable | null, top: number, bottom: number): boolean {
  if (!node) return true;
  const clips = node.overflow !== "visible" || !node.parent;
  return (
    !(clips && (bottom < node.y || top >= node.y + node.height)) &&
    isUnclipped(node.parent, top, bottom)
  );
}

/** Paints over a node in every frame, while it has spans that move: through the list's painter, or else by itself. */
export function paintOver(over: Renderable, spans: Accessor<readonly MovingSpan[]>): void {
  const painter = useContext(PainterContext);
  const isMoving = createMemo(() => spans().length > 0);
  createComputed(() => {
    if (!isMoving()) return;
    if (!painter) return untrack(() => paintAlone(over, spans));
    createComputed(() => painter.set(over, spans()));
    onCleanup(() => painter.set(over, undefined));
  });
}

function paintAlone(over: Renderable, spans: Accessor<readonly MovingSpan[]>): void {
  const moment = useMoment();
  const [isInView, setInView] = createSignal(true);
  // A transition ends with no change to its spans, so the interval is worked out again at each tick.
  const [ticks, setTicks] = createSignal(0);
  const interval = createMemo(() => {
    ticks();
    return isInView() ? intervalOf(spans(), moment()) : 0;
  });
  tickEvery(interval, () => {
    if (interval() === TRANSITION_INTERVAL) setTicks(ticks() + 1);
  });
  let checkedAt: number | undefined;
  const isCalm = joinCrowd(over, spans);
  function paintOwn(this: BoxRenderable, buffer: OptimizedBuffer): void {
    const { x, y } = this;
    // A node that is clipped away is still asked to paint, which is how it learns that it is back.
    if (y !== checkedAt || !isInView())
      setInView(isUnclipped(this.parent, y + (spans()[0]?.y ?? 0), y + (spans().at(-1)?.y ?? 0)));
    checkedAt = y;
    if (isInView())
      paintSpans(spans(), buffer, x, y, moment(), isCalm() ? Number.POSITIVE_INFINITY : 0);
  }
  const whole = {
    position: "absolute",
    left: 0,
    top: 0,
    width: "100%",
    height: "100%",
    zIndex: 1,
  } as const;
  const layer = new BoxRenderable(useRenderer(), { ...whole, renderAfter: paintOwn });
  over.add(layer);
  onCleanup(() => layer.destroy());
}
