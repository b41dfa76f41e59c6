import { createChanges } from "../changes";
import * as tools from "../tools";
import { namePattern } from "./name-pattern";
import type { ToolRenderer } from "./types";

export interface Registry {
  /** Adds a renderer, and returns a function that takes it out again. A later one wins, and shows at once. */
  register<Tool = unknown>(renderer: ToolRenderer<Tool>): () => void;
  /** The renderer for a call that goes by any of these names. */
  find(...names: readonly string[]): ToolRenderer | undefined;
  render(name: string): ToolRenderer["render"] | undefined;
  container(name: string): "inline" | "block" | undefined;
  /** The registered names and patterns. */
  names(): string[];
}

type Registration = { renderer: ToolRenderer; matches: (name: string) => boolean };

function registration(renderer: ToolRenderer): Registration {
  const { name, container, render } = renderer ?? {};
  if (typeof name !== "string" || name === "") throw new Error("A renderer needs a name.");
  if (typeof render !== "function")
    throw new Error(`The renderer "${name}" needs a render function.`);
  if (container !== undefined && container !== "inline" && container !== "block") {
    throw new Error(`The container of "${name}" must be "inline" or "block", not "${container}".`);
  }
  return { renderer, matches: namePattern(name) };
}

export const BUILT_IN_TOOLS = [
  ...Object.values(tools),
  { ...tools.McpTool, name: "mcp__*" },
] as readonly ToolRenderer[];

/** A registry apart from `ToolRegistry`. It starts with the built-in tools, unless `builtIns` is false. */
export function createToolRegistry(options: { builtIns?: boolean } = {}): Registry {
  const changes = createChanges();
  let current = (options.builtIns ?? true) ? BUILT_IN_TOOLS.map(registration) : [];
  const registrations = (): Registration[] => {
    changes.track();
    return current;
  };
  const setRegistrations = (change: (all: Registration[]) => Registration[]): void => {
    current = change(current);
    changes.announce();
  };
  const find = (...names: readonly string[]): ToolRenderer | undefined =>
    registrations().findLast(({ matches }) => names.some(matches))?.renderer;
  return {
    find,
    register(renderer) {
      const added = registration(renderer as ToolRenderer);
      setRegistrations((all) => [...all, added]);
      return () => setRegistrations((all) => all.filter((other) => other !== added));
    },
    render: (name) => find(name)?.render,
    container(name) {
      const renderer = find(name);
      return renderer && (renderer.container ?? "inline");
    },
    names: () => [...new Set(registrations().map(({ renderer }) => renderer.name))],
  };
}

/** The registry that `ToolCall` and `Transcript` use unless they are given another. */
export const ToolRegistry: Registry = createToolRegistry();
