import { ToolRegistry } from "./registry";
import type { ToolRenderer } from "./types";

const isRenderer = (value: unknown): value is ToolRenderer =>
  typeof value === "object" && value !== null && "render" in value;

/** Registers a plugin's default export, which may be a renderer or a list of them. */
export function registerExported(exported: unknown): void {
  for (const renderer of [exported].flat().filter(isRenderer)) {
    if (ToolRegistry.find(renderer.name) !== renderer) ToolRegistry.register(renderer);
  }
}
