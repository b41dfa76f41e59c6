import type { CallInput, RenderOptions, StyledRow, StyledSpan } from "#render";
import { layOutCall } from "#render/internal";
import type { Element, Elements, Surface } from "./api";

export type MovingCall = { call: CallInput; options: RenderOptions };

type Timer = { stop?(): void };

function spanElement({ Text }: Elements, span: StyledSpan): Element | string {
  // A link keeps its text and its look. Claude Code refuses a whole tree over one prop that it does not know.
  const { text, background, link: _link, ...style } = span;
  if (background) return Text({ ...style, backgroundColor: background, children: text });
  return text.trim() === "" ? text : Text({ ...style, children: text });
}

/** Rows as Claude Code's elements. */
export function claudeElement(elements: Elements, rows: readonly StyledRow[]): Element {
  const lines = rows.map((row) => {
    const spans = row.map((span) => spanElement(elements, span));
    return elements.Text({ wrap: "clip", children: spans.length > 0 ? spans : " " });
  });
  return elements.Box({ flexDirection: "column", children: lines });
}

/** The Client module of a call that moves. It keeps a timer only until the call is at rest. */
export function drawMovingCall({ call, options }: MovingCall, surface: Surface<Timer>): Element {
  const timer = surface.state ?? {};
  if (!surface.state) surface.setState(timer);
  timer.stop?.();
  const now = Date.now();
  const isReduced = surface.isMotionReduced && options.motion !== "off";
  const motion = isReduced ? "reduced" : options.motion;
  const { rows, next } = layOutCall(call, { ...options, motion }).frame(now);
  if (next !== undefined) timer.stop = surface.every(next - now, () => surface.setState(timer));
  return claudeElement(surface.elements, rows);
}
