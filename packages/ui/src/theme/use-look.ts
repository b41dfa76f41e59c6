import { createContext, createSignal, onCleanup, useContext } from "solid-js";
import { assertReactive } from "../host/reactivity";
import { GLYPHS, type Glyphs } from "../render/theme/glyphs";
import type { Look } from "../render/theme/look";
import { paletteFor } from "../render/theme/palette";
import { ROLES } from "../render/theme/roles";
import {
  colorDepth,
  type MotionSetting,
  resolveGlyphs,
  settingsFrom,
} from "../render/theme/settings";
import type { EngineColors, Theme } from "./colors";
import { engineColors } from "./colors";

/** Each field is reactive. */
export type ScreenLook = Look & { readonly colors: EngineColors };

export const screenLook = (look: Look): ScreenLook => ({
  ...look,
  colors: engineColors(look.palette),
});

/** At the least, a picture is made of block characters in full colour. */
export const showsPictures = ({ palette, glyphs }: Look): boolean =>
  palette.depth === "full" && glyphs.set !== "ascii";

export const LookContext = createContext<ScreenLook>();

/** The looks of the mounted outermost providers, for colours that are read outside any component. */
export const [mountedLooks, setMountedLooks] = createSignal<readonly ScreenLook[]>([]);

let environmentLook: ScreenLook | undefined;

function lookFromEnvironment(): ScreenLook {
  const { theme = "auto", motion = "full", glyphs } = settingsFrom(process.env);
  const look = {
    palette: paletteFor(theme === "auto" ? "mocha" : theme, colorDepth()),
    glyphs: GLYPHS[resolveGlyphs(glyphs)],
    motion,
  };
  return screenLook({ ...look, drawsPictures: showsPictures(look) });
}

export function defaultLook(): ScreenLook {
  environmentLook ??= lookFromEnvironment();
  return environmentLook;
}

export function useLook(): ScreenLook {
  assertReactive();
  return useContext(LookContext) ?? defaultLook();
}

/** Makes a look the one in force, also for colours that are read outside any component, while the scope lasts. */
export function mountLook(look: ScreenLook): void {
  setMountedLooks((looks) => [...looks, look]);
  onCleanup(() => setMountedLooks((looks) => looks.filter((other) => other !== look)));
}

export type ThemeContext = {
  /** Each colour is reactive, so `theme` itself may be destructured. */
  readonly theme: Theme;
  readonly isDark: boolean;
  readonly motion: MotionSetting;
  readonly glyphs: Glyphs["set"];
};

const contexts = new WeakMap<ScreenLook, ThemeContext>();

function contextOf(look: ScreenLook): ThemeContext {
  const colors = ROLES.map((role) => [
    role,
    { enumerable: true, get: () => look.colors.theme[role] },
  ]);
  return {
    theme: Object.defineProperties({} as Theme, Object.fromEntries(colors)),
    get isDark() {
      return look.palette.isDark;
    },
    get motion() {
      return look.motion;
    },
    get glyphs() {
      return look.glyphs.set;
    },
  };
}

/** The theme and settings of the nearest `ThemeProvider`. With none, Mocha. */
export function useTheme(): ThemeContext {
  const look = useContext(LookContext) ?? defaultLook();
  const context = contexts.get(look) ?? contextOf(look);
  contexts.set(look, context);
  return context;
}
