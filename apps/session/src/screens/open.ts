import type { JSX } from "@opentui/solid";
import { hasTerminal } from "../../../../packages/agent/src/internal";
import { Failure } from "../../../../packages/model/src/internal";
import type { Screen } from "../../../../packages/ui/src/internal";
import { openScreen } from "../../../../packages/ui/src/internal";
import { leaveWithLauncher } from "../launcher";
import type { OutputOptions } from "../options";

/** Runs a view in the terminal until it closes. */
export function showScreen(
  view: (screen: Screen) => JSX.Element,
  { theme, motion, glyphs, inline }: OutputOptions,
): Promise<void> {
  if (!hasTerminal()) throw new Failure("This command needs a terminal.", 2);
  return openScreen(view, { theme, motion, glyphs, inline, onRestoration: leaveWithLauncher });
}
