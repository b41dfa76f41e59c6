import type { Renderable } from "@opentui/core";
import { type Accessor, createContext, onCleanup, useContext } from "solid-js";
import { firstMatch, markMatches, type Row } from "../render/text/row";
import { offsetWithin } from "./offset";

/** Text to mark wherever it is drawn, and the places that draw text, so that a list can scroll to a match. */
export type Marks = { needle: Accessor<string>; places: Map<Renderable, Accessor<readonly Row[]>> };

export const MarksContext = createContext<Marks>();

/** Gives a function that marks the matches in a line. */
export function useMarker(): (line: Row) => Row {
  const marks = useContext(MarksContext);
  return (line) => markMatches(line, marks?.needle() ?? "");
}

export function registerPlace(node: Renderable, lines: Accessor<readonly Row[]>): void {
  const places = useContext(MarksContext)?.places;
  places?.set(node, lines);
  onCleanup(() => places?.delete(node));
}

/** How far below the top of `ancestor` its first match is. Reads the layout that is being made. */
export function firstMatchIn(ancestor: Renderable, { needle, places }: Marks): number | undefined {
  const matches = [...places].flatMap(([place, lines]) => {
    const offset = offsetWithin(place, ancestor);
    const line = firstMatch(lines(), needle());
    return offset && line !== undefined ? [offset.y + line] : [];
  });
  return matches.length > 0 ? Math.min(...matches) : undefined;
}
