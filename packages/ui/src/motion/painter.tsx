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
import {
  beatAt,
  beatOf,
  calmAbove,
  calmMoment,
  canBeCalmed,
  firstSpotlit,
} from "../render/motion/crowd";
import type { Draw, Live, Moment, Play } from "../render/motion/live";
import { FRAME_INTERVAL, moves, playerOf, SECOND } from "../render/motion/live";
import type { Row } from "../render/text/row";
import { rowWidth } from "../render/text/row";
import { textWidth } from "../render/text/width";
import type { Look } from "../render/theme/look";
import { attributesOf } from "../rows/chunks";
import { offsetWithin } from "../rows/offset";
import { rgbaOf } from "../theme/colors";
import { snap, useNow, useTimerInterval } from "./clock";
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
  /** Finds the rows again and paints them. Call it after a layout, within the frame. */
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

const commonDivisor = (a: number, b: number): number => (b === 0 ? a : commonDivisor(b, a % b));

/** The longest interval at which none of these misses a change. It is 0 for none. */
const intervalOf = (spans: readonly MovingSpan[]): number =>
  spans.reduce((all, { interval }) => commonDivisor(all, interval), 0);

function tickEvery(wanted: () => number, tick: () => void = () => {}): void {
  const shortest = useTimerInterval();
  onAnimationTick(
    createMemo(() =>
      wanted() > 0 && shortest() !== undefined
        ? SECOND / Math.max(wanted(), shortest() ?? 0)
        : undefined,
    ),
    tick,
  );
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
  for (current of spans)
    current.play(
      current.y < calm && canBeCalmed(current.live)
        ? calmMoment(moment, current.live, top + current.y)
        : moment,
      draw,
    );
}

/** `onChange` is to have `place` called in the next frame. */
export function createPainter(onChange: () => void): Painter {
  const sheet = new Sheet(useRenderer());
  const moment = useMoment();
  const all = new Map<Renderable, readonly MovingSpan[]>();
  let inView: MovingSpan[] = [];
  const watched = new Map<Renderable, (first: number, end: number) => void>();
  let calm = 0;
  /** The spans that move in full, and the calm ones by the frame of a beat in which they change. */
  let [lively, byBeat]: [MovingSpan[], MovingSpan[][]] = [[], []];
  let paintedAt = 0;
  const [interval, setWanted] = createSignal(0);
  const redraw = (): void =>
    sheet.redraw((brush, isBlank) => {
      const now = moment();
      const isNext = !isBlank && now.time - paintedAt === FRAME_INTERVAL;
      const due = isNext ? [...lively, ...(byBeat[beatAt(now.time)] ?? [])] : inView;
      paintedAt = now.time;
      if (!isBlank) for (const { x, y, width } of due) brush.erase(x, y, width);
      paint(due, brush, 0, 0, now, calm);
    });
  tickEvery(interval, redraw);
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
    place(width, height) {
      for (const [node, onView] of watched) {
        const offset = offsetWithin(node, sheet.parent);
        if (offset) onView(-offset.y, height - offset.y);
      }
      inView = [...all].flatMap(([node, spans]) => {
        const offset = offsetWithin(node, sheet.parent);
        const placed = offset
          ? spans.map((span) => ({ ...span, x: span.x + offset.x, y: span.y + offset.y }))
          : [];
        return placed.filter(({ y }) => y >= 0 && y < height);
      });
      calm = calmAbove(inView);
      lively = [];
      byBeat = [];
      for (const span of inView) {
        const beat = beatOf(span.y);
        if (span.y >= calm || !canBeCalmed(span.live)) lively.push(span);
        else if (span.live.text || span.live.spans) byBeat[beat] = [...(byBeat[beat] ?? []), span];
      }
      const lines = inView.map(({ y }) => y);
      const top = Math.min(...lines);
      sheet.cover(top, width, Math.max(...lines) + 1 - top);
      setWanted(sheet.visible ? intervalOf(inView) : 0);
      redraw();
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

/** The calls that move by themselves, outside any list, in the order in which they began to. */
type Crowd = { members: Map<Renderable, NonNullable<Live["stands"]>>; calm?: Set<Renderable> };

const crowds = new WeakMap<object, Crowd>();

/** Gives a function that says whether a node is calm at present. */
function joinCrowd(node: Renderable, spans: Accessor<readonly MovingSpan[]>): () => boolean {
  const crowd: Crowd = crowds.get(node.ctx) ?? { members: new Map() };
  crowds.set(node.ctx, crowd);
  const set = (stands?: Live["stands"]): void => {
    if (stands) crowd.members.set(node, stands);
    else crowd.members.delete(node);
    crowd.calm = undefined;
  };
  createComputed(() => set(spans().find(({ live }) => live.stands)?.live.stands));
  onCleanup(set);
  return () => {
    crowd.calm ??= new Set(
      [...crowd.members.keys()].slice(0, firstSpotlit([...crowd.members.values()])),
    );
    return crowd.calm.has(node);
  };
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
  tickEvery(() => (isInView() ? intervalOf(spans()) : 0));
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
