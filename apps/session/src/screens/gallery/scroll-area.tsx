import type { JSX } from "@opentui/solid";
import { Show } from "solid-js";
import {
  createHeight,
  createScroll,
  onWheel,
  scrollHandlers,
  useKeys,
  useLook,
} from "#ui/internal";

/** Fills its parent, and scrolls by page key, space or wheel. With `byLine`, also by j, k and the arrows. */
export function ScrollArea(props: {
  byLine?: boolean;
  /** Leaves no margin on the left, for calls, which bring their own. */
  isTight?: boolean;
  children: JSX.Element;
}): JSX.Element {
  const look = useLook();
  const [height, measure] = createHeight(1);
  const [contentHeight, measureContent] = createHeight(0);
  const lowest = (): number => Math.max(0, contentHeight() - height());
  const { top, scrollBy } = createScroll(lowest);
  const page = (): number => Math.max(1, height() - 2);
  useKeys(
    {
      ...scrollHandlers(scrollBy, page),
      "gallery.more": () => scrollBy(top() < lowest() ? page() : -top()),
    },
    (action) => props.byLine || (action !== "list.up" && action !== "list.down"),
  );
  return (
    <box
      flexGrow={1}
      flexBasis={0}
      overflow="hidden"
      onSizeChange={measure}
      onMouseScroll={onWheel(scrollBy)}
    >
      <box
        position="absolute"
        top={-top()}
        left={props.isTight ? 0 : 2}
        right={1}
        paddingTop={1}
        onSizeChange={measureContent}
      >
        {props.children}
      </box>
      <Show when={top() < lowest()}>
        <box
          position="absolute"
          bottom={0}
          width="100%"
          paddingLeft={2}
          backgroundColor={look.colors.theme.background}
        >
          <text fg={look.colors.theme.textMuted}>{look.glyphs.down} space shows more</text>
        </box>
      </Show>
    </box>
  );
}
