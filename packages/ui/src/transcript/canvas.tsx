import { type BoxRenderable, type Renderable, TextRenderable } from "@opentui/core";
import { type JSX, useRenderer } from "@opentui/solid";
import type { Accessor } from "solid-js";
import { createComputed, createMemo, createSignal, For, on, onCleanup, untrack } from "solid-js";
import type { Entry, SessionEvent } from "#model";
import { createAlarm } from "../motion/alarm";
import { useNow } from "../motion/clock";
import { movingSpansIn } from "../motion/moving-spans";
import type { Painter } from "../motion/painter";
import { createPainter, PainterContext } from "../motion/painter";
import type { Row } from "../render/text/row";
import type { Listed } from "../render/view/drawings";
import type { Place, ViewFrame } from "../render/view/frame";
import type { Viewport } from "../render/view/settings";
import { Lines } from "../rows/lines";
import { WidthContext } from "../rows/width";
import { holdingFloods } from "./flood";
import { createFrameTask } from "./frame-task";
import { ListedCall } from "./mounted-call";
import type { Session } from "./session";
import type { ScreenSettings } from "./settings";

/** The engine fails a frame that takes more than eight layouts. */
const MOST_LAYOUTS = 4;

/** A column on the left, for the selection's mark, and one on the right. */
export const MARGINS = 2;

/** Stands for each row of a call that is mounted. */
const MOUNTED_ROW: Row = [];

const NONE_MOUNTED: ReadonlyMap<Listed, Place> = new Map();

type Parts<Shown> = {
  session: Session;
  settings: Accessor<ScreenSettings>;
  view: {
    configure(settings: ScreenSettings): void;
    update(changed: readonly Entry[], event: Pick<SessionEvent, "type">): boolean;
    layOut(viewport: Viewport): Shown;
  };
  /** The room for the rows, in the layout that is being made. */
  size(): Pick<Viewport, "width" | "height">;
  /** Called within a frame, once the mounted calls have been measured. It says whether it has moved the view. */
  onMeasured?(mounted: ReadonlyMap<Listed, Renderable>): boolean;
};

/** Paints a view's rows. */
export type Canvas<Shown> = {
  /** Fills its parent, from the top left. */
  element(): JSX.Element;
  /** Reactive. Undefined before the first frame. */
  frame: Accessor<Shown | undefined>;
  viewport(): Viewport;
  /** Has the view laid out again at the start of the next frame. */
  request(): void;
  /** The same, at once. */
  paint(): void;
};

/**
 * Keeps the screen in step with a view. Events only note what changed, and the work is done once, at the start of the
 * next frame. Only a call with a Solid renderer is mounted and measured.
 */
export function createCanvas<Shown extends ViewFrame>(parts: Parts<Shown>): Canvas<Shown> {
  const { session, settings, view } = parts;
  const renderer = useRenderer();
  const { clock } = renderer;
  const now = useNow();
  const lines = new Lines(renderer);
  const mounted = new Map<Listed, Renderable>();
  const [frame, setFrame] = createSignal<Shown>();
  const [width, setWidth] = createSignal(1);
  let size = { width: 0, height: 0 };
  let isPainting = false;
  /** The time of the last alarm, which the clock may not quite have reached. */
  let rungAt = 0;
  let layouts = { frame: -1, count: 0 };

  const viewport = (): Viewport => ({
    ...parts.size(),
    now: untrack(now),
    time: Math.max(rungAt, clock.now()),
  });
  const task = createFrameTask(renderer, paint, () => painter.yieldFrame());
  const painter: Painter = createPainter(() => isPainting || task.request());
  const expireAt = createAlarm(renderer, (time) => {
    rungAt = time;
    task.request();
  });

  function paint(): void {
    const { look } = settings();
    const room = viewport();
    const shown = view.layOut(room);
    size = room;
    isPainting = true;
    setWidth(room.width);
    setFrame(() => shown);
    lines.show(
      shown.rows.map((row) => (row === MOUNTED_ROW ? undefined : row)),
      look,
    );
    painter.set(lines, movingSpansIn(shown.rows, look));
    painter.place(room.width, room.height);
    isPainting = false;
    expireAt(shown.expires);
  }

  /** Tells the view the heights of the mounted calls, and says whether one of them is news. */
  function measure(): boolean {
    let isNews = false;
    for (const [item, node] of mounted) {
      const height = Math.round(node.getComputedLayout().height);
      if (item.filled?.length === height) continue;
      item.filled = new Array<Row>(height).fill(MOUNTED_ROW);
      isNews = true;
    }
    return isNews;
  }

  /** Runs within a frame, after each layout and before anything is painted. */
  function afterLayout(): void {
    if (lines.isDestroyed) return;
    const room = parts.size();
    const isResized = room.width !== size.width || room.height !== size.height;
    if (!isResized && mounted.size === 0) return;
    const count = layouts.frame === renderer.frameId ? layouts.count + 1 : 1;
    layouts = { frame: renderer.frameId, count };
    if (count > MOST_LAYOUTS) {
      task.request();
      return;
    }

    if (isResized || measure() || parts.onMeasured?.(mounted)) paint();
    isPainting = true;
    painter.place(size.width, size.height);
    isPainting = false;
    // The engine gathers spans into their texts before layout, which is too early for calls mounted here.
    for (const node of [...renderer.getLifecyclePasses()])
      if (node instanceof TextRenderable) node.onLifecyclePass?.();
  }

  renderer.root.on("layout-changed", afterLayout);
  const stopListening = session.subscribe(holdingFloods(onEvent, onFlood));
  function onFlood(calls: readonly Entry[]): void {
    if (view.update(calls, { type: "output" })) task.requestOnBeat();
  }
  function onEvent(changed: readonly Entry[], event: SessionEvent): void {
    if (!view.update(changed, event)) return;
    // A request's prompt appears at once, and its call has to close in the same frame.
    if (event.type === "permission") task.request();
    else task.requestSoon();
  }
  createComputed(
    on(settings, (current) => {
      view.configure(current);
      task.request();
    }),
  );
  onCleanup(() => {
    renderer.root.off("layout-changed", afterLayout);
    stopListening();
    task.cancel();
    expireAt(undefined);
  });

  const places = createMemo(() => {
    const all = frame()?.places ?? [];
    const solid = all.filter(({ drawing }) => !drawing.rows);
    return solid.length === 0 ? NONE_MOUNTED : new Map(solid.map((place) => [place.item, place]));
  });

  function Mounted(props: { item: Listed }): JSX.Element {
    const { item } = props;
    const place = createMemo<Place>((last) => places().get(item) ?? (last as Place));
    const drawing = createMemo(() => place().drawing);
    function keep(node: BoxRenderable): void {
      mounted.set(item, node);
      onCleanup(() => mounted.delete(item));
      createComputed(() => {
        node.translateY = place().line;
      });
    }
    return (
      <box ref={keep} position="absolute" top={0} width="100%">
        <ListedCall drawing={drawing()} />
      </box>
    );
  }

  const element = (): JSX.Element => (
    <box position="absolute" left={1} top={0} width={width()} height="100%">
      {lines as unknown as JSX.Element}
      <WidthContext.Provider value={width}>
        <PainterContext.Provider value={painter}>
          <For each={[...places().keys()]}>{(item) => <Mounted item={item} />}</For>
        </PainterContext.Provider>
      </WidthContext.Provider>
      {painter.sheets as unknown as JSX.Element}
    </box>
  );
  return { element, frame, viewport, request: task.request, paint };
}
