// The Solid side of renderers. The plain layer keeps descriptions, and this gives them their components.
import type { JSX } from "@opentui/solid";
import type { SolidRegistry } from "../render/call/rows";
import { definitionOf } from "../render/registry/define";
import {
  BUILT_IN_TOOLS,
  createToolRegistry as createPlainRegistry,
  ToolRegistry as sharedRegistry,
} from "../render/registry/registry";
import type { Definition, Registry, ToolAnimation, ToolRenderer } from "../render/registry/types";
import { getSpinner, getSpinnerNames, getToolSpinner } from "../render/spinners/catalogue";
import { tracking } from "../theme/changes";
import { componentOf, drawPart } from "./animated-call";

export type SolidAnimation<Tool = unknown> = ToolAnimation<Tool, JSX.Element>;
export type SolidRenderer<Tool = unknown> = ToolRenderer<Tool, JSX.Element>;
export type SolidRenderers = Registry<JSX.Element>;

/** The preset of that name, or else the default. All its frames have one width. */
export const trackedSpinner = tracking(getSpinner);
export const trackedSpinnerNames = tracking(getSpinnerNames);
/** The tool's spinner, or else its entry's `fallback`, or else the default. */
export const trackedToolSpinner = tracking(getToolSpinner);

/** A renderer for all four states of a tool, from a description of it. Give the result to `ToolRegistry.register`. */
export function defineSolidTool<Tool = unknown>(animation: ToolAnimation<Tool>): Definition<Tool> {
  return definitionOf(animation, drawPart);
}

/** Makes a registry reactive, and lets it hand out components and draw them with no terminal. */
function withSolid(registry: Registry): SolidRenderers {
  const find = tracking(registry.find);
  const members: Partial<SolidRegistry> = {
    find,
    names: tracking(registry.names),
    container: tracking(registry.container),
    render(name) {
      const renderer = find(name);
      return renderer && componentOf(renderer);
    },
    capture: async (...given) => (await import("./capture")).captureSolid(...given),
  };
  return Object.assign(registry, members) as SolidRenderers;
}

/** A registry apart from `ToolRegistry`. It starts with the built-in tools, unless `builtIns` is false. */
export const createSolidRegistry = (options?: { builtIns?: boolean }): SolidRenderers =>
  withSolid(createPlainRegistry(options));

/** The registry that `ToolCall` and `Transcript` use unless they are given another. It is that of `toolglow/render`. */
export const solidRegistry = withSolid(sharedRegistry);

// Both entry points export the same built-in tools, whose `render` and `body` take any props from here on.
for (const tool of BUILT_IN_TOOLS)
  Object.assign(tool, defineSolidTool(tool.animation as ToolAnimation), { name: tool.name });
