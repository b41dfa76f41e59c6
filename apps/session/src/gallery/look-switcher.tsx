import { type JSX, useKeyboard, useRenderer } from "@opentui/solid";
import { createSignal } from "solid-js";
import { type Line, muted } from "../../../../packages/ui/src/text/line";
import type { GlyphSet } from "../../../../packages/ui/src/theme/glyphs";
import { useLook } from "../../../../packages/ui/src/theme/look";
import { paletteFor } from "../../../../packages/ui/src/theme/palette";
import { FLAVOURS, type Flavour } from "../../../../packages/ui/src/theme/roles";
import { MOTION_SETTINGS, type MotionSetting } from "../../../../packages/ui/src/theme/settings";
import { ThemeProvider } from "../../../../packages/ui/src/theme/theme-provider";
import type { Hint } from "../screen/bars";
import { Backdrop } from "../screen/open-screen";

export const LOOK_HINTS: readonly Hint[] = [
  ["t", "theme"],
  ["g", "glyphs"],
  ["m", "motion"],
];

const GLYPH_SETS: readonly GlyphSet[] = ["unicode", "ascii", "nerd"];

const after = <Choice,>(choices: readonly Choice[], current: Choice): Choice | undefined =>
  choices[(choices.indexOf(current) + 1) % choices.length];

function useFlavour(): () => Flavour {
  const look = useLook();
  return () => FLAVOURS.find((flavour) => paletteFor(flavour, look.palette.depth) === look.palette) ?? "mocha";
}

/** The settings in force, for a title bar. */
export function useLookLine(): () => Line {
  const look = useLook();
  const flavour = useFlavour();
  return () => [muted([flavour(), look.glyphs.set, `motion ${look.motion}`].join(` ${look.glyphs.dot} `))];
}

/** Lets t, g and m step through the themes, the glyph sets and the motion settings. */
export function LookSwitcher(props: { children: JSX.Element }): JSX.Element {
  const renderer = useRenderer();
  const outer = useLook();
  const outerFlavour = useFlavour();
  const [theme, setTheme] = createSignal<Flavour>();
  const [glyphs, setGlyphs] = createSignal<GlyphSet>();
  const [motion, setMotion] = createSignal<MotionSetting>();
  useKeyboard(({ name, ctrl, meta }) => {
    if (renderer.currentFocusedEditor || ctrl || meta) return;
    if (name === "t") setTheme(after(FLAVOURS, theme() ?? outerFlavour()));
    if (name === "g") setGlyphs(after(GLYPH_SETS, glyphs() ?? outer.glyphs.set));
    if (name === "m") setMotion(after(MOTION_SETTINGS, motion() ?? outer.motion));
  });
  return (
    <ThemeProvider theme={theme()} glyphs={glyphs()} motion={motion()}>
      <Backdrop />
      {props.children}
    </ThemeProvider>
  );
}
