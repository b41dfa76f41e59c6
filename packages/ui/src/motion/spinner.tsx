import type { JSX } from "@opentui/solid";
import { createMemo } from "solid-js";
import { drawableSpinner, getSpinner } from "../render/spinners/catalogue";
import type { Color } from "../render/theme/palette";
import { tracking } from "../theme/changes";
import { useLook } from "../theme/use-look";
import { createMorph } from "./primitives";

export type SpinnerProps = {
  /** A preset's name. Default: `braille_fade`. */
  name?: string;
  /** Default: the theme's accent. */
  color?: Color;
};

/** A span that plays a preset. */
export function Spinner(props: SpinnerProps): JSX.Element {
  const look = useLook();
  const preset = createMemo(
    tracking(() => drawableSpinner(getSpinner(props.name), look.glyphs.set)),
  );
  const frame = createMorph(() => preset().frames, { interval: () => preset().interval });
  return <span style={{ fg: look.colors.ink(props.color ?? "accent") }}>{frame()}</span>;
}
