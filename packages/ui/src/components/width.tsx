import type { BoxRenderable } from "@opentui/core";
import { type JSX, useRenderer } from "@opentui/solid";
import { type Accessor, createContext, createSignal, useContext } from "solid-js";

/**
 * The width that the boxes above expect to leave. Text is laid out for it first, which spares a second layout, and is
 * all there is to go by in the scrollback, where nothing is measured.
 */
export const WidthContext = createContext<Accessor<number>>();

export function useExpectedWidth(): Accessor<number> {
  const renderer = useRenderer();
  return useContext(WidthContext) ?? (() => renderer.width);
}

/** A box's width, and the `onSizeChange` handler that keeps it true. */
export function createWidth(): [width: Accessor<number>, measure: (this: BoxRenderable) => void] {
  const expected = useExpectedWidth();
  const [measured, setMeasured] = createSignal(expected());
  return [
    measured,
    function measure() {
      setMeasured(this.width);
    },
  ];
}

export function Narrowed(props: { by: number; children: JSX.Element }): JSX.Element {
  const outer = useExpectedWidth();
  return <WidthContext.Provider value={() => Math.max(1, outer() - props.by)}>{props.children}</WidthContext.Provider>;
}

export function Indent(props: { children: JSX.Element }): JSX.Element {
  return (
    <box paddingLeft={2} flexShrink={0}>
      <Narrowed by={2}>{props.children}</Narrowed>
    </box>
  );
}
