import type { DOMElement } from "ink";
import { Box, measureElement, useStdout } from "ink";
import type { ReactElement, ReactNode } from "react";
import {
  createElement,
  useEffect,
  useLayoutEffect,
  useMemo,
  useReducer,
  useRef,
  useState,
} from "react";
import type { AnsiOptions } from "#render";
import { requestFrame } from "../clock";

type Output = ReturnType<typeof useStdout>["stdout"];

/** A stream warns of more than ten listeners, so all components on one share a single one. */
const resizing = new Map<Output, { listeners: Set<() => void>; announce(): void }>();

function onResize(stdout: Output, listener: () => void): () => void {
  const listeners = new Set<() => void>();
  function announce(): void {
    for (const one of listeners) one();
  }
  const shared = resizing.get(stdout) ?? { listeners, announce };
  if (shared.listeners.size === 0) stdout.on("resize", shared.announce);
  resizing.set(stdout, shared);
  shared.listeners.add(listener);
  return () => {
    shared.listeners.delete(listener);
    if (shared.listeners.size > 0) return;
    stdout.off("resize", shared.announce);
    resizing.delete(stdout);
  };
}

const useRedraw = (): (() => void) => useReducer((count: number) => count + 1, 0)[1];

/** Draws the component again at this time. With none, it asks for no frame. */
export function useFrame(time: number | undefined): void {
  const redraw = useRedraw();
  useLayoutEffect(() => requestFrame(time, redraw));
}

export type Room = {
  /** Puts content into the box whose width this is. */
  boxed(content: ReactNode): ReactElement;
  width: number;
  terminalRows: number;
  ansi: AnsiOptions;
};

/** The room that a component has. Until its box has been laid out, that is the terminal's width. */
export function useRoom(given: number | undefined): Room {
  const { stdout } = useStdout();
  const { columns, rows, isTTY } = stdout as Partial<NodeJS.WriteStream>;
  const ref = useRef<DOMElement>(null);
  const [measured, setMeasured] = useState<number>();
  const redraw = useRedraw();
  const widest = given ?? (columns || 80);
  const width = Math.min(measured ?? widest, widest);
  useEffect(() => onResize(stdout, redraw), [stdout, redraw]);
  useLayoutEffect(() => {
    const laidOut = Math.floor(ref.current ? measureElement(ref.current).width : 0);
    if (laidOut >= 1 && laidOut !== width) setMeasured(laidOut);
  });
  // Like Ink's own components, ours write no colours into a pipe unless they are told to.
  const hasColor = isTTY || (process.env.FORCE_COLOR ?? "0") !== "0";
  // In a parent that takes the width of its content, this asks for all that there is.
  const strut = useMemo(() => createElement(Box, { width: widest }), [widest]);
  const style = { ref, width: given ?? "100%", flexDirection: "column" } as const;
  const boxed = (content: ReactNode): ReactElement => createElement(Box, style, strut, content);
  return { boxed, width, terminalRows: rows || 24, ansi: hasColor ? {} : { colors: "none" } };
}
