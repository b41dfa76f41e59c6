import type { Fields, ToolState, ToolStatus } from "#model";
import { createToolRegistry } from "../render/registry/registry";
import type { ToolExample, ToolRenderer } from "../render/registry/types";
import { completed, failed, pending, running } from "./states";

/** A tool's name that the name or pattern matches. */
export const sampleName = (pattern: string): string => pattern.replaceAll("*", "example");

/** The props that make `ToolCall` draw with this renderer and no other. */
export function drawnBy<Tool>(renderer: ToolRenderer<Tool>, tool = sampleName(renderer.name)) {
  const registry = createToolRegistry();
  registry.register({ ...renderer, name: tool });
  return { tool, registry };
}

const NEUTRAL = { input: { description: "an example call" }, output: "done" };

/** A renderer's example in each of the four states. With none, a neutral one. */
export function statesOf(example: ToolExample = NEUTRAL): Record<ToolStatus, ToolState> {
  const { input = {}, metadata, output, result, error = "Something went wrong" } = example;
  return {
    pending: pending(input),
    running: running(input),
    completed: completed(input, { output, result, metadata, duration: 1200 }),
    error: failed(input, { error, duration: 1200 }),
  };
}

function halved(value: unknown): unknown {
  if (typeof value === "string") return value.slice(0, value.length / 2);
  if (Array.isArray(value)) return value.slice(0, 1).map(halved);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value)
      .slice(0, 1)
      .map(([key, item]) => [key, halved(item)]),
  );
}

/** The input as it may look while it streams in: each field alone and cut short, and all but each field. */
export function partialInputs(input: Fields): Fields[] {
  const entries = Object.entries(input);
  const alone = entries.map(([key, value]) => ({ [key]: halved(value) }));
  const without = entries.map(([missing]) =>
    Object.fromEntries(entries.filter(([key]) => key !== missing)),
  );
  return entries.length > 2 ? [...alone, ...without] : alone;
}

/** The value with each text far too long for a line, and with wide characters in it. */
export function lengthened<Value>(value: Value): Value {
  if (typeof value === "string") return `${value} ${"長い名前-long-name/".repeat(8)}` as Value;
  if (Array.isArray(value)) return value.map(lengthened) as Value;
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, lengthened(item)]),
  ) as Value;
}
