import type { JSX } from "@opentui/solid";
import type { Color } from "../render/theme/palette";
import { useLook } from "../theme/use-look";

/** A span in a colour that is readable on the theme's background. */
export function Inked(props: { color: Color; children?: JSX.Element }): JSX.Element {
  const look = useLook();
  return <span style={{ fg: look.colors.ink(props.color) }}>{props.children}</span>;
}
