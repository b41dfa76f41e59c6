import { type JSX, RendererContext } from "@opentui/solid";
import { createMemo, useContext } from "solid-js";
import { terminalOf } from "../host/terminal";
import { typingOf } from "../input/typing";
import { GLYPHS } from "../render/theme/glyphs";
import { checkSetting } from "../render/theme/look";
import { paletteFor } from "../render/theme/palette";
import type { CustomTheme } from "../render/theme/roles";
import { isTransparent } from "../render/theme/roles";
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
} from "../render/theme/settings";
import { engineColors } from "./colors";
import type { ScreenLook } from "./use-look";
import { LookContext, mountLook, showsPictures } from "./use-look";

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

/** Sets the theme, the glyphs and the motion for the components inside it. */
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
    if (typeof theme === "object")
      return paletteFor(theme, depth, isTransparent(theme, "background") && isLight());
    const name = checkSetting("theme", theme, THEME_SETTINGS);
    if (name !== "auto") return paletteFor(name, depth);
    return paletteFor(isLight() ? "latte" : "mocha", depth);
  });
  const colors = createMemo(() => engineColors(palette()));
  const glyphs = createMemo(() => {
    const set = checkSetting(
      "glyphs",
      props.glyphs ?? outer?.glyphs.set ?? environment.glyphs ?? "auto",
      GLYPH_SETTINGS,
    );
    return GLYPHS[resolveGlyphs(set)];
  });
  const motion = createMemo(() =>
    checkSetting(
      "motion",
      props.motion ?? outer?.motion ?? environment.motion ?? "full",
      MOTION_SETTINGS,
    ),
  );

  const look: ScreenLook = {
    get colors() {
      return colors();
    },
    get palette() {
      return palette();
    },
    get glyphs() {
      return glyphs();
    },
    get motion() {
      return motion();
    },
    get drawsPictures() {
      return showsPictures(look);
    },
  };
  if (!outer) mountLook(look);
  return <LookContext.Provider value={look}>{props.children}</LookContext.Provider>;
}
