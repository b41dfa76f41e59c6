import cliSpinners from "cli-spinners";
import { getSpinnerNames, ToolRegistry } from "#ui";
import { BUILT_IN_TOOLS, OWN_PRESETS } from "#ui/internal";
import type { Exhibit } from "../exhibit";
import { blockItems } from "./blocks";
import { rendererItem } from "./plugins";
import { spinnerItem, spinnerOverview } from "./spinners";
import { themeItems } from "./themes";
import { outcomeItems, toolItems } from "./tools";

const isBuiltIn = (spinner: string): boolean =>
  Object.hasOwn(OWN_PRESETS, spinner) || Object.hasOwn(cliSpinners, spinner);

/** The whole catalogue, after whatever plugins have added. */
export function catalogue(): Exhibit[] {
  const renderers = new Set(ToolRegistry.names().flatMap((name) => ToolRegistry.find(name) ?? []));
  const spinners = getSpinnerNames();
  return [
    ...[...renderers].filter((renderer) => !BUILT_IN_TOOLS.includes(renderer)).map(rendererItem),
    ...spinners.filter((name) => !isBuiltIn(name)).map((name) => spinnerItem(name, "Plugins")),
    ...toolItems(),
    ...outcomeItems(),
    ...blockItems(),
    ...themeItems(),
    spinnerOverview(),
    ...spinners.filter(isBuiltIn).map((name) => spinnerItem(name)),
  ];
}
