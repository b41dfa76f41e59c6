import { createContext, createSignal, useContext } from "solid-js";
import { assertReactive } from "../reactivity";
import { GLYPHS, type Glyphs } from "./glyphs";
import { type Palette, paletteFor } from "./palette";
import { ROLES, type Theme } from "./roles";
import { colorDepth, type MotionSetting, resolveGlyphs, settingsFrom } from "./settings";

/** The settings in force, resolved. Each field is reactive. */
export type Look = { readonly palette: Palette; readonly glyphs: Glyphs; readonly motion: MotionSetting };

export const LookContext = createContext<Look>();

/** The looks of the mounted outermost providers, for colours that are read outside any component. */
export const [mountedLooks, setMountedLooks] = createSignal<readonly Look[]>([]);

let environmentLook: Look | undefined;

function lookFromEnvironment(): Look {
  const { theme = "auto", motion = "full", glyphs } = settingsFrom(process.env);
  return {
    palette: paletteFor(theme === "auto" ? "mocha" : theme, colorDepth()),
    glyphs: GLYPHS[resolveGlyphs(glyphs)],
    motion,
  };
}

export function defaultLook(): Look {
  environmentLook ??= lookFromEnvironment();
  return environmentLook;
}

export function useLook(): Look {
  assertReactive();
  return useContext(LookContext) ?? defaultLook();
}

export type ThemeContext = {
  /** Each colour is reactive, so `theme` itself may be destructured. */
  readonly theme: Theme;
  readonly isDark: boolean;
  readonly motion: MotionSetting;
  readonly glyphs: Glyphs["set"];
};

const contexts = new WeakMap<Look, ThemeContext>();

function contextOf(look: Look): ThemeContext {
  const colors = ROLES.map((role) => [role, { enumerable: true, get: () => look.palette.theme[role] }]);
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
