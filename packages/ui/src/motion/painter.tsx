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
import { beatAt, beatOf, calmAbove, calmMoment, canBeCalmed } from "../render/motion/crowd";
import { isUnderWay, stepOf } from "../render/motion/frames";
import type { Live, Moment } from "../render/motion/live";
import { FRAME_INTERVAL, moves, SECOND, TRANSITION_INTERVAL } from "../render/motion/live";
import type { Draw, Play } from "../render/motion/player";
import { playerOf } from "../render/motion/player";
import type { Row } from "../render/text/row";
import { rowWidth } from "../render/text/row";
import { textWidth } from "../render/text/width";
import type { Look } from "../render/theme/look";
import { attributesOf } from "../rows/chunks";
import { offsetWithin } from "../rows/offset";
import { rgbaOf } from "../theme/colors";
import { SlownessContext, snap, useNow, useTimerInterval } from "./clock";
import { joinCrowd } from "./crowd";
import type { Brush } from "./sheet";
import { Sheet } from "./sheet";

/** A span that moves, and its place among its rows. */
export type MovingSpan = {
  x: number;
  y: number;
  width: number;
  interval: number;
  attributes: number;
  live: Live;
  play: Play;
};

export function movingSpansIn(rows: readonly Row[], look: Look): MovingSpan[] {
  const spans: MovingSpan[] = [];
  for (const [y, row] of rows.entries()) {
    for (const [index, span] of row.entries()) {
      if (!span.live || !moves(span, look)) continue;
      const { interval = FRAME_INTERVAL } = span.live;
      const { palette } = look;
      spans.push({
        x: rowWidth(row.slice(0, index)),
        y,
        width: textWidth(span.text),
        interval,
        live: span.live,
        attributes: attributesOf(span, palette),
        play: playerOf(span, palette),
      });
    }
  }
  return spans;
}

/** Paints the moving cells of all the rows in a list, on one sheet. */
export type Painter = {
  /** Goes last in the box that clips the rows. */
  readonly sheet: Renderable;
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

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** The longest interval at which none of these misses a change from this moment on. It is 0 for none. */
function intervalOf(spans: readonly MovingSpan[], { time, interval: pace }: Moment): number {
  let common = 0;
  for (const { live, interval } of spans) {
    if (isUnderWay(live, snap(time, TRANSITION_INTERVAL), pace)) return TRANSITION_INTERVAL;
    if (live.until === undefined) common = commonDivisor(common, interval);
  }
  return common;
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

/** The spans above the line `calm` get only what shows that they live. */
function paint(
  spans: readonly MovingSpan[],
  brush: Brush,
  left: number,
  top: number,
  moment: Moment,
  calm: number,
): void {
  let current: MovingSpan;
  const draw: Draw = (text, column, ink, ground) =>
    brush.drawText(
      text,
      left + current.x + column,
      top + current.y,
      rgbaOf(ink),
      ground && rgbaOf(ground),
      current.attributes,
    );
  const { time, interval, now } = moment;
  const ofLoops = { time: snap(time, interval), interval, now };
  for (current of spans) {
    const { live, y, play } = current;
    const step = stepOf(live, interval);
    const own = step === interval ? ofLoops : { time: snap(time, step), interval, now };
    play(y < calm && canBeCalmed(live) ? calmMoment(own, live, top + y) : own, draw);
  }
}

/** `onChange` is to have `place` called in the next frame. */
export function createPainter(onChange: () => void): Painter {
  const sheet = new Sheet(useRenderer());
  const moment = useMoment();
  const all = new Map<Renderable, readonly MovingSpan[]>();
  let inView: MovingSpan[] = [];
  const watched = new Map<Renderable, (first: number, end: number) => void>();
  let calm = 0;
  /** The spans that change more often than loops do. */
  let quick: MovingSpan[] = [];
  /** The loops that move in full, and the calm ones by the frame of a beat in which they change. */
  let lively: MovingSpan[] = [];
  let byBeat: MovingSpan[][] = [];
  /** The frame of the loops that was last painted. */
  let paintedAt = 0;
  let isYielded = false;
  const [interval, setWanted] = createSignal(0);

  function dueAt(loopTime: number): readonly MovingSpan[] {
    if (loopTime === paintedAt) return quick;
    if (loopTime - paintedAt !== FRAME_INTERVAL) return inView;
    return [...quick, ...lively, ...(byBeat[beatAt(loopTime)] ?? [])];
  }

  function redraw(now: Moment): void {
    const loopTime = snap(now.time, now.interval);
    sheet.redraw((brush, isBlank) => {
      const due = isBlank ? inView : dueAt(loopTime);
      if (!isBlank) for (const { x, y, width } of due) brush.erase(x, y, width);
      paint(due, brush, 0, 0, now, calm);
    });
    paintedAt = loopTime;
  }

  function tick(): void {
    if (isYielded) return;
    const now = moment();
    redraw(now);
    // A transition ends by itself.
    if (quick.length > 0) setWanted(intervalOf(inView, now));
  }

  tickEvery(interval, tick);
  return {
    sheet,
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
    place(width, height) {
      const now = moment();
      const time = snap(now.time, TRANSITION_INTERVAL);
      isYielded = false;
      for (const [node, onView] of watched) {
        const offset = offsetWithin(node, sheet.parent);
        if (offset) onView(-offset.y, height - offset.y);
      }
      inView = [...all].flatMap(([node, spans]) => {
        const offset = offsetWithin(node, sheet.parent);
        if (!offset) return [];
        return spans
          .filter(({ live }) => live.until === undefined || isUnderWay(live, time))
          .map((span) => ({ ...span, x: span.x + offset.x, y: span.y + offset.y }))
          .filter(({ y }) => y >= 0 && y < height);
      });
      calm = calmAbove(inView);
      quick = [];
      lively = [];
      byBeat = [];
      for (const span of inView) {
        const beat = beatOf(span.y);
        if (stepOf(span.live, FRAME_INTERVAL) < FRAME_INTERVAL) quick.push(span);
        else if (span.y >= calm || !canBeCalmed(span.live)) lively.push(span);
        else if (span.live.text || span.live.spans) byBeat[beat] = [...(byBeat[beat] ?? []), span];
      }
      const lines = inView.map(({ y }) => y);
      const top = Math.min(...lines);
      sheet.cover(top, width, Math.max(...lines) + 1 - top);
      redraw(now);
      setWanted(sheet.visible ? intervalOf(inView, now) : 0);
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
    if (isInView()) paint(spans(), buffer, x, y, moment(), isCalm() ? Number.POSITIVE_INFINITY : 0);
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
