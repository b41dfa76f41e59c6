import { announceChange } from "../changes";
import * as tools from "../tools";
import { checkAnimation } from "./define";
import { namePattern } from "./name-pattern";
import type { Registry, ToolRenderer } from "./types";

export type { Registry };

type Registration = { renderer: ToolRenderer; matches: (name: string) => boolean };

function registration(renderer: ToolRenderer): Registration {
  const { name, container, render, animation, defined } = renderer ?? {};
  if (typeof name !== "string" || name === "") throw new Error("A renderer needs a name.");
  if (typeof render !== "function")
    throw new Error(`The renderer "${name}" needs a render function.`);
  if (container !== undefined && container !== "inline" && container !== "block") {
    throw new Error(`The container of "${name}" must be "inline" or "block", not "${container}".`);
  }
  if (defined && animation && animation !== defined) checkAnimation({ ...animation, name });
  return { renderer, matches: namePattern(name) };
}

export const BUILT_IN_TOOLS = [
  ...Object.values(tools),
  { ...tools.McpTool, name: "mcp__*" },
] as readonly ToolRenderer[];

/** A registry apart from `ToolRegistry`. It starts with the built-in tools, unless `builtIns` is false. */
export function createToolRegistry(options: { builtIns?: boolean } = {}): Registry<never> {
  let registrations = (options.builtIns ?? true) ? BUILT_IN_TOOLS.map(registration) : [];
  const keep = (next: Registration[]): void => {
    registrations = next;
    announceChange();
  };
  const find = (...names: readonly string[]): ToolRenderer | undefined =>
    registrations.findLast(({ matches }) => names.some(matches))?.renderer;
  const registry: Registry = {
    find,
    register(renderer) {
      const added = registration(renderer as ToolRenderer);
      keep([...registrations, added]);
      return () => keep(registrations.filter((other) => other !== added));
    },
    render: (name) => find(name)?.render,
    container(name) {
      const renderer = find(name);
      return renderer && (renderer.container ?? "inline");
    },
    names: () => [...new Set(registrations.map(({ renderer }) => renderer.name))],
  };
  // As with a definition, what it hands out fits the JSX of any program.
  return registry as Registry<never>;
}

/** The registry that `ToolCall` and `Transcript` use unless they are given another. */
export const ToolRegistry: Registry<never> = createToolRegistry();
