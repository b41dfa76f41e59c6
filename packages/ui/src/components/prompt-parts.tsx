// What the two prompts share.
import type { BoxRenderable, KeyEvent, MouseEvent } from "@opentui/core";
import { type JSX, useRenderer } from "@opentui/solid";
import type { Accessor } from "solid-js";
import { createContext, useContext } from "solid-js";
import type { KeyAction } from "../input/keymap";
import { keyName, keysLabel } from "../input/keymap";
import { createScroll, scrollHandlers } from "../input/scrolling";
import { useKeymap } from "../input/use-keys";
import { arriving, positionRow } from "../render/call/request-layout";
import type { Row } from "../render/text/row";
import { cutRow } from "../render/text/row";
import type { ThemeRole } from "../render/theme/roles";
import { createWidth, fillWidth, Narrowed } from "../rows/width";
import { useLook } from "../theme/use-look";
import { Bar } from "./bar";

/** How many rows a prompt may take, on a screen that keeps a place for it. */
export const PromptRoomContext = createContext<Accessor<number>>();

export type PromptFrame = {
  /** The width of what is inside it. */
  width: Accessor<number>;
  node(): BoxRenderable | undefined;
  /** Plays the prompt's arrival on the first of these rows, where the prompt has a place to come up in. */
  arrive(rows: readonly Row[]): readonly Row[];
  Frame(props: { onMouseScroll?: (event: MouseEvent) => void; children: JSX.Element }): JSX.Element;
};

/** The box around a prompt, with a bar in its colour. */
export function createPromptFrame(color: ThemeRole): PromptFrame {
  const look = useLook();
  const start = useRenderer().clock.now();
  const hasPlace = useContext(PromptRoomContext) !== undefined;
  const [outerWidth, measure] = createWidth();
  const width = (): number => Math.max(4, outerWidth() - 2);
  let node: BoxRenderable | undefined;
  return {
    width,
    node: () => node,
    arrive(rows) {
      const [first, ...rest] = rows;
      if (!first || !hasPlace || look.motion !== "full") return rows;
      return [arriving(first, { start, width: width(), color, glyphs: look.glyphs }), ...rest];
    },
    Frame: (props) => (
      <box
        ref={(box) => {
          node = fillWidth(box);
        }}
        paddingLeft={2}
        flexShrink={0}
        onSizeChange={measure}
        onMouseScroll={props.onMouseScroll}
      >
        <Bar color={color} />
        <Narrowed by={2}>{props.children}</Narrowed>
      </box>
    ),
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
  const lowest = (): number => Math.max(0, all().length - height());
  const { top, scrollBy } = createScroll(lowest);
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
