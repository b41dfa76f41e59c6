import type { BoxRenderable } from "@opentui/core";
import { type JSX, useRenderer } from "@opentui/solid";
import { type Accessor, createComputed, createMemo, createSignal, on, Show } from "solid-js";
import { isAtWork } from "../../../model/src/outcome";
import { Styled } from "../components/lines";
import { useMarker } from "../components/marks";
import { createTime, FRAME_INTERVAL, usePace } from "../motion/clock";
import { DIMMED, SETTLE_TIME } from "../motion/curves";
import { Painted } from "../motion/painter";
import { textWidth } from "../text/width";
import { useLook } from "../theme/look";
import type { Description } from "./describe";
import { layOutHeader, NARROWEST_TIMED, restingTime } from "./header-line";
import { headerPaint, reelOf } from "./header-paint";

/** Goes from 0 to 1 when a call finishes in view. It is 1 for a call that was mounted finished. */
function createSettling(isOpen: Accessor<boolean>): Accessor<number> {
  const { clock } = useRenderer();
  const pace = usePace();
  const [since, setSince] = createSignal<number>();
  const begin = (open: boolean): void => void setSince(!open && pace() === FRAME_INTERVAL ? clock.now() : undefined);
  createComputed(on(isOpen, begin, { defer: true }));
  const time = createTime(() => (since() === undefined ? undefined : FRAME_INTERVAL));
  const progress = createMemo(() => {
    const start = since();
    if (start === undefined) return 1;
    time();
    return Math.min(1, (clock.now() - start) / SETTLE_TIME);
  });
  createComputed(() => progress() === 1 && setSince(undefined));
  return progress;
}

type CallHeaderProps = {
  call: Description;
  /** The names under which the spinner map may know the tool. */
  names: readonly string[];
  width: number;
  onSizeChange: (this: BoxRenderable) => void;
};

/** A call's one-line header. Its text is the engine's to draw, and only an open call's moving cells are painted. */
export function CallHeader(props: CallHeaderProps): JSX.Element {
  const look = useLook();
  const mark = useMarker();
  const width = (): number => props.width;
  const [node, setNode] = createSignal<BoxRenderable>();
  const isOpen = createMemo(() => isAtWork(props.call.outcome));
  const settled = createSettling(isOpen);
  const hasTimer = (): boolean => props.call.start !== undefined && look.motion !== "off";
  const isPainted = createMemo(() => isOpen() && (look.motion === "full" || hasTimer()));

  const reel = createMemo(() =>
    isOpen() ? reelOf(props.call, props.names, look.glyphs.set, look.motion !== "full") : undefined,
  );
  const layout = createMemo(() => {
    const first = reel()?.frames[0] ?? "";
    const icon = look.motion === "full" ? " ".repeat(textWidth(first)) : first;
    const opacity = props.call.outcome === "completed" ? 1 - (1 - DIMMED) * settled() : 1;
    return layOutHeader(props.call, width(), look.glyphs, icon, opacity);
  });
  const paint = createMemo(() => {
    const playing = reel();
    return playing && isPainted() ? headerPaint(props.call, layout(), playing, width(), look) : undefined;
  });

  return (
    <box ref={setNode} height={1} flexShrink={0} onSizeChange={props.onSizeChange}>
      <Styled lines={[mark(layout().line)]} />
      <Styled right={0} lines={hasTimer() || width() < NARROWEST_TIMED ? [] : [restingTime(props.call)]} />
      <Show when={isPainted() && node()} keyed>
        {(box: BoxRenderable) => <Painted over={box} paint={(brush, x, y, moment) => paint()?.(brush, x, y, moment)} />}
      </Show>
    </box>
  );
}
