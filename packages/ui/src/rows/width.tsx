import type { Renderable } from "@opentui/core";
import { type JSX, useRenderer } from "@opentui/solid";
import { type Accessor, createContext, createSignal, onMount, useContext } from "solid-js";

/**
 * The width that the boxes above expect to leave. Text is laid out for it first, which spares a second layout, and is
 * all there is to go by in the scrollback, where nothing is measured.
 */
export const WidthContext = createContext<Accessor<number>>();

function useExpectedWidth(): Accessor<number> {
  const renderer = useRenderer();
  return useContext(WidthContext) ?? (() => renderer.width);
}

const FALLBACK_WIDTH = 56;
const COLLAPSED_BELOW = 24;

/** Makes a box take the width that its parent has left, in a column or in a row. */
export function fillWidth<Node extends Renderable>(box: Node): Node {
  box.alignSelf = "stretch";
  onMount(() => {
    if (box.isDestroyed || box.parent?.primaryAxis !== "row") return;
    box.flexGrow = 1;
    box.flexBasis = 0;
  });
  return box;
}

/** A box's width, and the `onSizeChange` handler that keeps it true. At first it is the expected one, or `first`. */
export function createWidth(
  first?: number,
): [width: Accessor<number>, measure: (this: Renderable) => void] {
  const expected = useExpectedWidth();
  const [measured, setMeasured] = createSignal(first ?? expected());
  return [
    measured,
    function measure() {
      // A parent that is as wide as its content leaves nothing to a box that is as wide as its parent.
      if (this.width <= 1 && expected() > COLLAPSED_BELOW)
        this.minWidth = Math.min(FALLBACK_WIDTH, expected() - COLLAPSED_BELOW);
      setMeasured(this.width);
    },
  ];
}

/** A box's height, and the `onSizeChange` handler that keeps it true. At first it is `first`, or the screen's. */
export function createHeight(
  first = useRenderer().height,
): [height: Accessor<number>, measure: (this: Renderable) => void] {
  const [height, setHeight] = createSignal(first);
  return [
    height,
    function measure() {
      setHeight(this.height);
    },
  ];
}

export function Narrowed(props: { by: number; children: JSX.Element }): JSX.Element {
  const outer = useExpectedWidth();
  return (
    <WidthContext.Provider value={() => Math.max(1, outer() - props.by)}>
      {props.children}
    </WidthContext.Provider>
  );
}

export function Indent(props: { children: JSX.Element }): JSX.Element {
  return (
    <box paddingLeft={2} flexShrink={0}>
      <Narrowed by={2}>{props.children}</Narrowed>
    </box>
  );
}
