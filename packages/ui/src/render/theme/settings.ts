import { oneOf } from "#text";
import type { GlyphSet } from "./glyphs";
import type { ColorDepth } from "./palette";

export const THEME_SETTINGS = ["auto", "mocha", "macchiato", "frappe", "latte"] as const;
export const MOTION_SETTINGS = ["full", "reduced", "off"] as const;
export const GLYPH_SETTINGS = ["auto", "nerd", "unicode", "ascii"] as const;

export type ThemeSetting = (typeof THEME_SETTINGS)[number];
export type MotionSetting = (typeof MOTION_SETTINGS)[number];
export type GlyphSetting = (typeof GLYPH_SETTINGS)[number];

export type Environment = Readonly<Record<string, string | undefined>>;

/** A browser has no process, and so no variables. */
const processEnvironment = (): Environment => globalThis.process?.env ?? {};

/** A value that is not one of the choices is left out, as a host app should not fail over it. */
export const settingsFrom = (
  environment: Environment,
): { theme?: ThemeSetting; motion?: MotionSetting; glyphs?: GlyphSetting } => ({
  theme: oneOf(THEME_SETTINGS, environment.TOOLGLOW_THEME),
  motion: oneOf(MOTION_SETTINGS, environment.TOOLGLOW_MOTION),
  glyphs: oneOf(GLYPH_SETTINGS, environment.TOOLGLOW_GLYPHS),
});

export function detectGlyphs(environment: Environment): GlyphSet {
  const { TERM = "", TERM_PROGRAM = "" } = environment;
  // No locale at all says nothing about the terminal: Windows and most containers set none.
  const locale = environment.LC_ALL || environment.LC_CTYPE || environment.LANG;
  if (TERM === "linux" || TERM === "dumb" || (locale && !/utf-?8/i.test(locale))) return "ascii";
  const bundlesNerdFont =
    /^(?:ghostty|wezterm)$/i.test(TERM_PROGRAM) ||
    /^(?:xterm-(?:ghostty|kitty)|wezterm)$/.test(TERM);
  return bundlesNerdFont ? "nerd" : "unicode";
}

/** The glyph set that a setting stands for in this terminal. */
export const resolveGlyphs = (setting: GlyphSetting = "auto"): GlyphSet =>
  setting === "auto" ? detectGlyphs(processEnvironment()) : setting;

/** `TERM` describes standard output, so it says nothing of a renderer that draws elsewhere, such as in a test. */
export function colorDepth(): ColorDepth {
  const environment = processEnvironment();
  const isTerminal = globalThis.process?.stdout?.isTTY;
  return detectColorDepth(isTerminal ? environment : { NO_COLOR: environment.NO_COLOR });
}

/** Whether standard output is a terminal that does not announce 24-bit colour. */
export function lacksTrueColor(): boolean {
  const { COLORTERM = "", TERM = "", WT_SESSION } = processEnvironment();
  const isAnnounced =
    /^(?:truecolor|24bit)$/.test(COLORTERM) ||
    /-direct$|^(?:xterm-(?:ghostty|kitty)|wezterm|alacritty|foot)$/.test(TERM) ||
    WT_SESSION !== undefined;
  return globalThis.process?.stdout?.isTTY === true && !isAnnounced;
}

export function detectColorDepth(environment: Environment): ColorDepth {
  const { TERM = "" } = environment;
  if (environment.NO_COLOR) return "none";
  if (/^(?:truecolor|24bit)$/.test(environment.COLORTERM ?? "")) return "full";
  if (/^vt\d+$|-mono$/.test(TERM)) return "none";
  return /^(?:linux|ansi|xterm|screen|tmux|rxvt)$|-(?:16)?color$/.test(TERM) ? "16" : "full";
}

/** What the terminal says of its background in `COLORFGBG`, for terminals that answer no query. */
export const hintsLight = (environment: Environment): boolean =>
  /;(?:7|15)$/.test(environment.COLORFGBG ?? "");
