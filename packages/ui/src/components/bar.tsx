import type { BorderCharacters } from "@opentui/core";
import type { JSX } from "@opentui/solid";
import type { ThemeRole } from "../render/theme/roles";
import { useLook } from "../theme/use-look";

const SIDES = ["left" as const];
const PARTS = "topLeft topRight bottomLeft bottomRight horizontal vertical topT bottomT leftT rightT cross".split(" ");

const allOf = (glyph: string): BorderCharacters =>
  Object.fromEntries(PARTS.map((part) => [part, glyph])) as unknown as BorderCharacters;

/** A line down the whole height of its parent, from `top`. It takes no room. */
export function Bar(props: { glyph: "bar" | "guide"; color: ThemeRole; left?: number; top?: number }): JSX.Element {
  const look = useLook();
  return (
    <box
      position="absolute"
      left={props.left ?? 0}
      top={props.top ?? 0}
      bottom={0}
      width={1}
      border={SIDES}
      customBorderChars={allOf(look.glyphs[props.glyph])}
      borderColor={look.colors.theme[props.color]}
    />
  );
}
