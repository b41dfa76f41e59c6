import { ToolRegistry } from "#render";
import type { Component, Pi, RenderContext, ToolRenderers } from "./api";
import type { Cut } from "./row";
import { CallRow } from "./row";

type Context = RenderContext<{ toolglow?: CallRow }>;

/** pi's own tools that go by another name in toolglow. */
const RENAMED = new Set(["find", "ls"]);

class Lines implements Component {
  constructor(readonly render: (width: number) => string[]) {}

  invalidate(): void {}
}

/** A tool's own renderer would take our last component for one of its own. */
function forOwnRenderer(context: Context): Context {
  const isOurs = context.lastComponent instanceof Lines;
  return isOurs ? { ...context, lastComponent: undefined } : context;
}

/** pi answers a throw from a renderer, though not one from a component, with a plain row of its own. */
function leaveToPi(): never {
  throw new Error("This call is pi's to draw.");
}

function renderersOf(
  rowOf: (context: Context) => CallRow,
  own: ToolRenderers | undefined,
): ToolRenderers<Context["state"]> {
  return {
    renderShell: "self",
    renderCall(args, theme, context) {
      const row = rowOf(context);
      if (row.isLeftToPi)
        return own?.renderCall?.(args, theme, forOwnRenderer(context)) ?? leaveToPi();
      row.update(context, theme);
      return new Lines((width) => row.lines(width));
    },
    renderResult(result, options, theme, context) {
      const row = rowOf(context);
      if (row.isLeftToPi)
        return own?.renderResult?.(result, options, theme, forOwnRenderer(context)) ?? leaveToPi();
      row.update(context, theme, result);
      // The call's own component is drawn after this, and shows the result.
      return new Lines(() => []);
    },
  };
}

/** A throw from where this is asked would end pi. */
function isDescribed(tool: string): boolean {
  try {
    return RENAMED.has(tool) || ToolRegistry.find(tool) !== undefined;
  } catch {
    return false;
  }
}

/** Makes pi draw its tool calls with toolglow. A tool that we have no description of keeps a look that it brings. */
export function drawInPi(pi: Pi, cut: Cut): void {
  let isAtWork = false;
  pi.on("agent_start", () => {
    isAtWork = true;
  });
  pi.on("agent_end", () => {
    isAtWork = false;
  });
  pi.registerToolRenderer((tool, next) => {
    const own = next();
    if (own?.renderCall && !isDescribed(tool)) return own;
    function rowOf(context: Context): CallRow {
      context.state.toolglow ??= new CallRow({ tool, context, isLive: isAtWork }, cut);
      return context.state.toolglow;
    }
    return renderersOf(rowOf, own);
  });
}
