import type { LookOptions } from "#render/internal";
import { detectGlyphs, settingsFrom } from "#render/internal";

export type Environment = Readonly<Record<string, string | undefined>>;

/** The look inside another program's terminal: the user's `TOOLGLOW_` variables, and else what suits that terminal. */
export function terminalLook(environment: Environment, isLight: boolean): LookOptions {
  const { theme = "auto", glyphs = "auto", motion } = settingsFrom(environment);
  const suited = isLight ? "latte" : "mocha";
  return {
    theme: theme === "auto" ? suited : theme,
    glyphs: glyphs === "auto" ? detectGlyphs(environment) : glyphs,
    motion,
  };
}
