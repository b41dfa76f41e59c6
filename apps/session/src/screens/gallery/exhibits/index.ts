import cliSpinners from "cli-spinners";
import { getSpinnerNames, ToolRegistry } from "#ui";
import { BUILT_IN_TOOLS, OWN_PRESETS } from "#ui/internal";
import type { Exhibit } from "../exhibit";
import { blockItems } from "./blocks";
import { imageItem } from "./image";
import { rendererItem } from "./plugins";
import { spinnerItem, spinnerOverview } from "./spinners";
import { themeItems } from "./themes";
import { outcomeItems, toolItems } from "./tools";
import { wallItem } from "./wall";

const isBuiltIn = (spinner: string): boolean =>
  Object.hasOwn(OWN_PRESETS, spinner) || Object.hasOwn(cliSpinners, spinner);

/** The whole catalogue: the wall, whatever plugins have added, and then the kit's own. */
export function catalogue(): Exhibit[] {
  const renderers = new Set(ToolRegistry.names().flatMap((name) => ToolRegistry.find(name) ?? []));
  const plugins = [...renderers].filter((renderer) => !BUILT_IN_TOOLS.includes(renderer));
  const spinners = getSpinnerNames();
  return [
    wallItem(plugins),
    ...plugins.map(rendererItem),
    ...spinners.filter((name) => !isBuiltIn(name)).map((name) => spinnerItem(name, "Plugins")),
    ...toolItems(),
    ...outcomeItems(),
    ...blockItems(),
    imageItem(),
    ...themeItems(),
    spinnerOverview(),
    ...spinners.filter(isBuiltIn).map((name) => spinnerItem(name)),
  ];
}
