import type { LookOptions } from "./look";
import { detectGlyphs, type Environment, hintsLight, settingsFrom } from "./settings";

/** The look inside another program's terminal: the user's `TOOLGLOW_` variables, and else what suits that terminal. */
export function terminalLook(
  environment: Environment,
  isLight = hintsLight(environment),
): LookOptions {
  const { theme = "auto", glyphs = "auto", motion } = settingsFrom(environment);
  const suited = isLight ? "latte" : "mocha";
  return {
    theme: theme === "auto" ? suited : theme,
    glyphs: glyphs === "auto" ? detectGlyphs(environment) : glyphs,
    motion,
  };
}
