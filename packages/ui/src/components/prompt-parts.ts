// What the two prompts share.
import type { KeyEvent } from "@opentui/core";
import { useRenderer } from "@opentui/solid";
import type { Accessor } from "solid-js";
import { createContext, createSignal, useContext } from "solid-js";
import type { KeyAction } from "../input/keymap";
import { keyName, keysLabel } from "../input/keymap";
import { scrollHandlers, useKeymap } from "../input/use-keys";
import { arriving, positionRow } from "../render/call/request-layout";
import type { Row } from "../render/text/row";
import { cutRow } from "../render/text/row";
import type { Color } from "../render/theme/palette";
import { useLook } from "../theme/use-look";

/** How many rows a prompt may take, on a screen that keeps a place for it. */
export const PromptRoomContext = createContext<Accessor<number>>();

/** Gives a function that plays a prompt's arrival on its first row, where the prompt has a place to come up in. */
export function useArrival(color: Color): (rows: readonly Row[], width: number) => readonly Row[] {
  const look = useLook();
  const start = useRenderer().clock.now();
  const hasPlace = useContext(PromptRoomContext) !== undefined;
  return ([first, ...rest], width) => {
    if (!first) return [];
    const plays = hasPlace && look.motion === "full";
    return [plays ? arriving(first, { start, width, color, glyphs: look.glyphs }) : first, ...rest];
  };
}

export type PromptScroller = {
  /** The rows in view and, where there are more, one that says so. */
  rows(width: number): Row[];
  scrollBy(rows: number): void;
  /** What this key does, where it scrolls. */
  onKey(key: KeyEvent): (() => void) | undefined;
};

/** A window on rows. With `isTyping`, only the page keys move it, as the others belong to the answer. */
export function createScroller(
  all: Accessor<readonly Row[]>,
  height: Accessor<number>,
  isTyping: Accessor<boolean>,
): PromptScroller {
  const look = useLook();
  const keymap = useKeymap();
  const [scrolled, setScrolled] = createSignal(0);
  const lowest = (): number => Math.max(0, all().length - height());
  const top = (): number => Math.min(scrolled(), lowest());
  const scrollBy = (rows: number): void =>
    void setScrolled(Math.max(0, Math.min(lowest(), top() + rows)));
  const handlers = scrollHandlers(scrollBy, height);
  const actions = (): KeyAction[] =>
    isTyping()
      ? ["list.pageUp", "list.pageDown"]
      : ["list.down", "list.up", "list.pageUp", "list.pageDown"];

  return {
    scrollBy,
    rows(width) {
      const shown = all().slice(top(), top() + height());
      if (lowest() === 0) return shown;
      const keys = keysLabel(keymap(), actions().slice(0, 2));
      const position = positionRow(top(), height(), all().length, keys);
      return [...shown, cutRow(position, width, look.glyphs.ellipsis)];
    },
    onKey(key) {
      const action = actions().find((name) => keymap()[name].includes(keyName(key)));
      return action && lowest() > 0 ? () => handlers[action]?.(key) : undefined;
    },
  };
}
