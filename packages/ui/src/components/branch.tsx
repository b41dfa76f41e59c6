import type { JSX } from "@opentui/solid";
import { createContext, Index, Show } from "solid-js";
import { useLook } from "../theme/look";
import { Bar } from "./bar";
import { Styled } from "./lines";
import { Narrowed } from "./width";

/** Levels above these are not drawn, which leaves a deeply nested call room for its text. */
const MOST_LEVELS = 6;
/** Where the tree starts: under its parent's label. */
const ROOT_COLUMN = 4;

/** True inside a tree, whose lines stand in for a card's own bar. */
export const InTreeContext = createContext(false);

/**
 * One call in a tree. `trail` has a character for each level from the top: `+` where more calls follow on that level,
 * and `.` where none do.
 */
export function Branch(props: { trail: string; from?: number; children: JSX.Element }): JSX.Element {
  const look = useLook();
  const levels = (): string[] => [...props.trail.slice(-MOST_LEVELS)];
  const column = (level: number): number => (props.from ?? ROOT_COLUMN) + 2 * level;
  const corner = (): string => (props.trail.endsWith("+") ? look.glyphs.branch : look.glyphs.lastBranch);
  return (
    <box paddingLeft={column(levels().length)} flexShrink={0}>
      <Index each={levels()}>
        {(level, index) => (
          <Show when={level() === "+"}>
            <Bar glyph="guide" color="border" left={column(index)} />
          </Show>
        )}
      </Index>
      <Styled left={column(levels().length - 1)} top={0} lines={[[{ text: corner(), color: "border" }]]} />
      <InTreeContext.Provider value={true}>
        <Narrowed by={column(levels().length)}>{props.children}</Narrowed>
      </InTreeContext.Provider>
    </box>
  );
}
