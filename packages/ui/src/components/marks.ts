import type { Renderable } from "@opentui/core";
import { type Accessor, createContext, onCleanup, useContext } from "solid-js";
import { findRanges, type Line, lineText, markRanges } from "../text/line";

/** Text to mark wherever it is drawn, and the places that draw text, so that a list can scroll to a match. */
export type Marks = { needle: Accessor<string>; places: Map<Renderable, Accessor<readonly Line[]>> };

export const MarksContext = createContext<Marks>();

/** Gives a function that marks the matches in a line. */
export function useMarker(): (line: Line) => Line {
  const marks = useContext(MarksContext);
  return (line) => {
    const needle = marks?.needle();
    if (!needle) return line;
    const style = { color: "warning", background: undefined, opacity: undefined, inverse: true } as const;
    return markRanges(line, findRanges(lineText(line), needle), style);
  };
}

export function registerPlace(node: Renderable, lines: Accessor<readonly Line[]>): void {
  const places = useContext(MarksContext)?.places;
  places?.set(node, lines);
  onCleanup(() => places?.delete(node));
}

/** How far below the top of `ancestor` its first match is. Reads the layout that is being made. */
export function firstMatchIn(ancestor: Renderable, { needle, places }: Marks): number | undefined {
  const matches = [...places].flatMap(([place, lines]) => {
    let top = 0;
    let node: Renderable | null = place;
    for (; node && node !== ancestor; node = node.parent) top += node.getComputedLayout().top;
    const wanted = needle().toLowerCase();
    const line = node ? lines().findIndex((row) => lineText(row).toLowerCase().includes(wanted)) : -1;
    return line < 0 ? [] : [top + line];
  });
  return matches.length > 0 ? Math.min(...matches) : undefined;
}
