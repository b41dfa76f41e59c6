import type { JSX } from "@opentui/solid";
import { hasTerminal } from "#agent/internal";
import { Failure } from "#system";
import type { Screen } from "#ui/internal";
import { openScreen } from "#ui/internal";
import { leaveWithLauncher } from "../launcher";
import type { LookFlags } from "../options";

/** Runs a view in the terminal until it closes. */
export function showScreen(
  view: (screen: Screen) => JSX.Element,
  { theme, motion, glyphs }: LookFlags,
  inline = false,
): Promise<void> {
  if (!hasTerminal()) throw new Failure("This command needs a terminal.", 2);
  return openScreen(view, { theme, motion, glyphs, inline, onRestoration: leaveWithLauncher });
}
