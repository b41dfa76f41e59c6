import { type BorderCharacters, BorderChars } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import { Show } from "solid-js";
import type { ThemeRole } from "../render/theme/roles";
import { createHeight } from "../rows/width";
import { useLook } from "../theme/use-look";

const SIDES = ["left" as const];

const lineOf = (vertical: string): BorderCharacters => ({ ...BorderChars.single, vertical });

/** A line down the whole height of its parent. It takes no room. A cap keeps it apart from the next. */
export function Bar(props: { color: ThemeRole; isCapped?: boolean }): JSX.Element {
  const [height, measure] = createHeight(0);
  const look = useLook();
  return (
    <box
      position="absolute"
      left={0}
      top={0}
      bottom={0}
      width={1}
      border={SIDES}
      customBorderChars={lineOf(look.glyphs.bar)}
      borderColor={look.colors.theme[props.color]}
      onSizeChange={measure}
    >
      <Show when={props.isCapped && height() > 1}>
        <box
          position="absolute"
          left={-1}
          bottom={0}
          width={1}
          height={1}
          border={SIDES}
          customBorderChars={lineOf(look.glyphs.barEnd)}
          borderColor={look.colors.theme[props.color]}
        />
      </Show>
    </box>
  );
}
