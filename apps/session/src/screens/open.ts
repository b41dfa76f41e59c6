import type { JSX } from "@opentui/solid";
import type { Screen } from "../../../../packages/ui/src/internal";
import { openScreen } from "../../../../packages/ui/src/internal";
import { Failure } from "../failure";
import { leaveWithLauncher } from "../launcher";
import type { OutputOptions } from "../options";
import { hasTerminal } from "../output/mode";

/** Runs a view in the terminal until it closes. */
export function showScreen(
  view: (screen: Screen) => JSX.Element,
  { theme, motion, glyphs, inline }: OutputOptions,
): Promise<void> {
  if (!hasTerminal()) throw new Failure("This command needs a terminal.", 2);
  return openScreen(view, { theme, motion, glyphs, inline, onRestoration: leaveWithLauncher });
}
