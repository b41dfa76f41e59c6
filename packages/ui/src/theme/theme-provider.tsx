import { type JSX, RendererContext } from "@opentui/solid";
import { createMemo, onCleanup, useContext } from "solid-js";
import { typingOf } from "../input/typing";
import { terminalOf } from "../terminal";
import { GLYPHS } from "./glyphs";
import { type Look, LookContext, setMountedLooks } from "./look";
import { paletteFor } from "./palette";
import type { CustomTheme } from "./roles";
import {
  colorDepth,
  GLYPH_SETTINGS,
  type GlyphSetting,
  hintsLight,
  MOTION_SETTINGS,
  type MotionSetting,
  resolveGlyphs,
  settingsFrom,
  THEME_SETTINGS,
  type ThemeSetting,
} from "./settings";

/** A prop that is left out comes from the provider above, or else from its `TOOLGLOW_` variable. */
export type ThemeProviderProps = {
  /** Default: `auto`, which is Mocha on a dark terminal and Latte on a light one. */
  theme?: ThemeSetting | CustomTheme;
  /** Default: `full`. */
  motion?: MotionSetting;
  /** Default: `auto`. */
  glyphs?: GlyphSetting;
  children?: JSX.Element;
};

function checked<Choice extends string>(setting: string, value: Choice, choices: readonly Choice[]): Choice {
  if (choices.includes(value)) return value;
  throw new Error(`Unknown ${setting} "${value}". The choices are ${choices.join(", ")}.`);
}

export function ThemeProvider(props: ThemeProviderProps): JSX.Element {
  const outer = useContext(LookContext);
  const renderer = useContext(RendererContext);
  if (renderer) typingOf(renderer);
  const environment = settingsFrom(process.env);
  const depth = colorDepth();

  const isLight = (): boolean => {
    const mode = renderer && terminalOf(renderer).mode();
    return mode ? mode === "light" : hintsLight(process.env);
  };
  const palette = createMemo(() => {
    if (outer && props.theme === undefined) return outer.palette;
    const theme = props.theme ?? environment.theme ?? "auto";
    if (typeof theme === "object") return paletteFor(theme, depth);
    const name = checked("theme", theme, THEME_SETTINGS);
    return paletteFor(name === "auto" ? (isLight() ? "latte" : "mocha") : name, depth);
  });
  const glyphs = createMemo(() => {
    const set = checked("glyphs", props.glyphs ?? outer?.glyphs.set ?? environment.glyphs ?? "auto", GLYPH_SETTINGS);
    return GLYPHS[resolveGlyphs(set)];
  });
  const motion = createMemo(() =>
    checked("motion", props.motion ?? outer?.motion ?? environment.motion ?? "full", MOTION_SETTINGS),
  );

  const look: Look = {
    get palette() {
      return palette();
    },
    get glyphs() {
      return glyphs();
    },
    get motion() {
      return motion();
    },
  };
  if (!outer) {
    setMountedLooks((looks) => [...looks, look]);
    onCleanup(() => setMountedLooks((looks) => looks.filter((other) => other !== look)));
  }
  return <LookContext.Provider value={look}>{props.children}</LookContext.Provider>;
}
