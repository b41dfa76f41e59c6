import type { CallFacts } from "../call/facts";
import type { CallLayout } from "../call/rows";
import type { Row } from "../text/row";
import type { SolidElement, ToolAnimation, ToolProps, ToolRenderer } from "./types";

/** What only Solid and OpenTUI can do for a definition. Importing `toolglow` provides it. */
export type SolidHost = {
  render(animation: ToolAnimation, props: ToolProps): SolidElement;
  body(animation: ToolAnimation, props: ToolProps): SolidElement;
  /** What the call's Solid `render`, or else its Solid `body`, draws. */
  capture(call: CallFacts, layout: CallLayout, now?: number): Promise<Captured>;
};

export type Captured = { rows: readonly Row[]; fault?: string };

export const solid: { host?: SolidHost } = {};

export function solidHost(): SolidHost {
  if (solid.host) return solid.host;
  throw new Error(
    'Drawing with Solid needs "toolglow" to be imported. Without Solid, use renderCall.',
  );
}

/** The `render` functions that `defineToolAnimation` has made, each with its description. */
export const definedRenders = new WeakMap<object, ToolAnimation>();

/** The `body` functions that only draw a description's blocks. */
export const definedBodies = new WeakSet<object>();

export const hasOwnBody = ({ body }: ToolAnimation): boolean =>
  body !== undefined && !definedBodies.has(body);

/** The description that is all there is to a renderer. Undefined where it has a Solid `render` or `body` of its own. */
export function plainAnimation({ render }: ToolRenderer): ToolAnimation | undefined {
  const animation = definedRenders.get(render);
  return animation && !hasOwnBody(animation) ? animation : undefined;
}
