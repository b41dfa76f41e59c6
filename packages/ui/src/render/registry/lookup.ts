import type { Call } from "#model";
import { asText } from "#text";
import type { Description } from "../call/describe";
import { describeCall, diffOf } from "../call/describe";
import { factsOf } from "../call/facts";
import { ATTACHMENTS } from "../tools/attachments";
import { GenericTool } from "../tools/generic";
import { animationOf } from "./described";
import type { Registry } from "./registry";
import { createToolRegistry, ToolRegistry } from "./registry";
import type { FilledState, ToolAnimation, ToolRenderer } from "./types";

type Named = { tool: string; name?: string };

const builtIns = createToolRegistry();

const namesOf = ({ tool, name }: Named): string[] => [asText(tool), asText(name ?? tool)];

/** opencode's own names for built-in tools, so that its parts can be drawn as they are. */
const OPENCODE_NAMES = new Map(
  Object.entries({
    question: "ask",
    apply_patch: "patch",
    multiedit: "edit",
    todoread: "todowrite",
  }),
);

export const rendererOf = (call: Named, registry: Registry = ToolRegistry): ToolRenderer =>
  registry.find(...namesOf(call)) ??
  registry.find(OPENCODE_NAMES.get(call.tool) ?? call.tool) ??
  (ATTACHMENTS.find(({ name }) => name === call.tool) as ToolRenderer | undefined) ??
  GenericTool;

/**
 * Reads something off a call's description. A hand-written renderer has none, so the built-in tool of that name speaks
 * for it. The generic one stands in for a function that throws, and is told why.
 */
export function fromAnimation<Value>(
  call: Named,
  registry: Registry | undefined,
  read: (animation: ToolAnimation, fault?: string) => Value,
): Value {
  const generic = GenericTool.animation as ToolAnimation;
  try {
    const own = animationOf(rendererOf(call, registry));
    return read(own ?? builtIns.find(...namesOf(call))?.animation ?? generic);
  } catch (error) {
    return read(generic, `failed: ${asText(error)}`);
  }
}

export const callDiff = (call: Named, state: FilledState, registry?: Registry): string =>
  fromAnimation(call, registry, (animation) => diffOf(animation, state));

export const descriptionOf = (
  call: Call,
  folder: string | undefined,
  registry?: Registry,
): Description =>
  fromAnimation(call, registry, (animation) => describeCall(animation, factsOf(call), folder));
