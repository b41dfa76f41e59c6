import { detectColorDepth, detectGlyphs } from "#ui/internal";
import type { Check, Variables } from "./check";
import { passedCheck, warning } from "./check";

/** A plainer terminal still shows everything, so these warn and never fail. */
export function checkColor(environment: Variables): Check {
  const id = "color";
  const depth = detectColorDepth(environment);
  if (environment.NO_COLOR) return warning(id, "Colour is off", "Unset NO_COLOR.");
  if (depth === "full" && environment.TERM !== "dumb") return passedCheck(id, "Full colour");
  const summary = `${depth === "16" ? "16 colours" : "No colour"}, as TERM is ${environment.TERM}`;
  const fix = "If the terminal can do more, set TERM=xterm-256color and COLORTERM=truecolor.";
  return warning(id, summary, fix);
}

export function checkUnicode(environment: Variables): Check {
  const id = "unicode";
  if (detectGlyphs(environment) !== "ascii") return passedCheck(id, "Unicode");
  const variable = ["LC_ALL", "LC_CTYPE", "LANG"].find((name) => environment[name]);
  const isLocale = variable !== undefined && detectGlyphs({ TERM: environment.TERM }) !== "ascii";
  const cause = isLocale ? variable : "TERM";
  const remedy = isLocale ? `Set ${variable}=C.UTF-8` : "Use another terminal";
  return warning(
    id,
    `ASCII only, as ${cause} is ${environment[cause]}`,
    `${remedy}, or pass --glyphs unicode if this one draws Unicode.`,
  );
}
