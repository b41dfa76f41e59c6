import type { JSX } from "@opentui/solid";
import { createSignal } from "solid-js";
import type { Row } from "#render";
import { ThemeProvider } from "#ui";
import type { GlyphSet, Hint } from "#ui/internal";
import {
  Backdrop,
  FLAVOURS,
  type Flavour,
  MOTION_SETTINGS,
  type MotionSetting,
  muted,
  paletteFor,
  useKeys,
  useLook,
} from "#ui/internal";

export const LOOK_HINTS: readonly Hint[] = [
  ["gallery.theme", "theme"],
  ["gallery.glyphs", "glyphs"],
  ["gallery.motion", "motion"],
];

const GLYPH_SETS: readonly GlyphSet[] = ["unicode", "ascii", "nerd"];

const after = <Choice,>(choices: readonly Choice[], current: Choice): Choice | undefined =>
  choices[(choices.indexOf(current) + 1) % choices.length];

function useFlavour(): () => Flavour {
  const look = useLook();
  return () =>
    FLAVOURS.find((flavour) => paletteFor(flavour, look.palette.depth) === look.palette) ?? "mocha";
}

/** The settings in force, for a title bar. */
export function useLookLine(): () => Row {
  const look = useLook();
  const flavour = useFlavour();
  return () => [
    muted([flavour(), look.glyphs.set, `motion ${look.motion}`].join(` ${look.glyphs.dot} `)),
  ];
}

/** Lets t, g and m step through the themes, the glyph sets and the motion settings. */
export function LookSwitcher(props: { children: JSX.Element }): JSX.Element {
  const outer = useLook();
  const outerFlavour = useFlavour();
  const [theme, setTheme] = createSignal<Flavour>();
  const [glyphs, setGlyphs] = createSignal<GlyphSet>();
  const [motion, setMotion] = createSignal<MotionSetting>();
  useKeys({
    "gallery.theme": () => setTheme(after(FLAVOURS, theme() ?? outerFlavour())),
    "gallery.glyphs": () => setGlyphs(after(GLYPH_SETS, glyphs() ?? outer.glyphs.set)),
    "gallery.motion": () => setMotion(after(MOTION_SETTINGS, motion() ?? outer.motion)),
  });
  return (
    <ThemeProvider theme={theme()} glyphs={glyphs()} motion={motion()}>
      <Backdrop />
      {props.children}
    </ThemeProvider>
  );
}
