import type { Outcome, ToolStatus } from "#model";
import { oneLine } from "#text";
import { bodyRows } from "../blocks/rows";
import type { BlockLayout } from "../blocks/types";
import { animationOf, hasOwnBody, isHandWritten } from "../registry/described";
import { fromAnimation, rendererOf } from "../registry/lookup";
import type { Registry } from "../registry/registry";
import { ToolRegistry } from "../registry/registry";
import type { ToolAnimation } from "../registry/types";
import type { Row, Span } from "../text/row";
import { cutRow, margin, spaces } from "../text/row";
import type { Glyphs } from "../theme/glyphs";
import type { Look } from "../theme/look";
import type { ThemeRole } from "../theme/roles";
import { GenericTool } from "../tools/generic";
import type { CallBody } from "./body";
import { bodyOf, contextOf, toolBlocks } from "./body";
import { describeCall } from "./describe";
import type { CallFacts } from "./facts";
import { headerOf } from "./header";

/** Where a card's text starts, and again where a body starts under its header. */
const INDENT = 2;

/** What an author's component has drawn with no terminal, or why it could not. */
export type Captured = { rows: readonly Row[]; fault?: string };

/** All that a call's rows depend on, beside the call. */
export type CallLayout = {
  width: number;
  look: Look;
  /** True shows the whole body, and false none of it. Default: as the tool starts out. */
  open?: boolean;
  /** Paths under it are shown relative to it. */
  folder?: string;
  registry?: Registry;
  /** Leaves out the card, for a call in a tree or in a card of another's making. */
  isBare?: boolean;
  /** Ends the card's bar short, to keep it apart from a neighbour's. */
  isCapped?: boolean;
  /** The call has waited for approval for so long that it no longer asks for the eye. */
  hasWaitedLong?: boolean;
  /** When the call ended, while it is still settling. */
  endedAt?: number;
  /** What the call's Solid `render` or `body` has drawn. */
  captured?: Captured;
  onFault?(fault: string): void;
};

export const BAR_COLORS: Readonly<Record<ToolStatus, ThemeRole>> = {
  pending: "border",
  running: "primary",
  completed: "border",
  error: "error",
};

/** The status that colours a card's bar. Only a failure is red. */
export function barStatus(outcome: Outcome | undefined, status: ToolStatus): ToolStatus {
  if (outcome === "failed") return "error";
  return outcome && status === "error" ? "completed" : status;
}

export const faultRow = (fault: string, width: number, glyphs: Glyphs): Row =>
  cutRow(
    [{ text: `  ${glyphs.warning} its renderer ${oneLine(fault)}`, color: "warning" }],
    width,
    glyphs.ellipsis,
  );

export const INDENTATION: Span = { ...spaces(INDENT), isMargin: true };

export const indented = (rows: readonly Row[]): Row[] => rows.map((row) => [INDENTATION, ...row]);

const innerWidth = ({ width, isBare }: CallLayout): number =>
  Math.max(1, width - (isBare ? 0 : INDENT));

export const bodyLayout = (layout: CallLayout): BlockLayout => ({
  width: Math.max(1, innerWidth(layout) - INDENT),
  glyphs: layout.look.glyphs,
  isFull: layout.open === true,
  folder: layout.folder,
  drawsPictures: layout.look.drawsPictures,
  endedAt: layout.endedAt,
});

/** A call's header, and what is to stand under it. */
export function planCall(
  animation: ToolAnimation,
  call: CallFacts,
  layout: CallLayout,
): { outcome: Outcome; header: Row; body: CallBody } {
  const description = describeCall(animation, call, layout.folder);
  const { row, summary } = headerOf(description, {
    width: innerWidth(layout),
    look: layout.look,
    endedAt: layout.endedAt,
    hasWaitedLong: layout.hasWaitedLong,
  });
  const body = bodyOf(animation, call, description, {
    open: layout.open,
    folder: layout.folder,
    shownSummary: summary,
  });
  return { outcome: description.outcome, header: row, body };
}

function framed(
  rows: readonly Row[],
  status: ToolStatus | undefined,
  layout: CallLayout,
): readonly Row[] {
  if (layout.isBare) return rows;
  if (!status) return indented(rows);
  const { bar, barEnd } = layout.look.glyphs;
  const [side, end] = [bar, barEnd].map((text) =>
    margin([{ text, color: BAR_COLORS[status] }, spaces(1)]),
  ) as [Row, Row];
  return rows.map((row, index) => [
    ...(layout.isCapped && index > 0 && index === rows.length - 1 ? end : side),
    ...row,
  ]);
}

/** A call as this description has it. Throws where one of its functions does. */
function animationRows(
  animation: ToolAnimation,
  call: CallFacts,
  layout: CallLayout,
  fault?: string,
): readonly Row[] {
  const { outcome, header, body } = planCall(animation, call, layout);
  const within = bodyLayout(layout);
  const drawn = fault === undefined && hasOwnBody(animation) ? layout.captured?.rows : undefined;
  const own = !body.state
    ? []
    : (drawn ?? bodyRows(toolBlocks(animation, body.state, contextOf(call, layout.open)), within));
  const below = [...bodyRows(body.bar, within), ...own, ...bodyRows(body.evidence, within)];
  const status =
    below.length > 0 || (body.state && !call.superseded)
      ? barStatus(outcome, call.state.status)
      : undefined;
  const note = fault === undefined ? [] : [faultRow(fault, innerWidth(layout), within.glyphs)];
  return framed([header, ...indented(below), ...note], status, layout);
}

/** One call, as the registry has it drawn. A Solid renderer that was not captured gives way to its description. */
export function callRows(call: CallFacts, layout: CallLayout): readonly Row[] {
  const { captured } = layout;
  if (captured && isHandWritten(rendererOf(call, layout.registry))) return captured.rows;
  return fromAnimation(call, layout.registry, (animation, thrown) => {
    const fault = thrown ?? captured?.fault;
    if (fault !== undefined) layout.onFault?.(fault);
    const described = fault === undefined ? animation : (GenericTool.animation as ToolAnimation);
    return animationRows(described, call, layout, fault);
  });
}

/** Whether the call has an author's own `render` or `body`, which only `toolglow` itself can draw. */
export function needsSolid(
  call: { tool: string; name?: string },
  registry: Registry | undefined,
): boolean {
  const renderer = rendererOf(call, registry);
  return isHandWritten(renderer) || hasOwnBody(animationOf(renderer) as ToolAnimation);
}

/** A registry as `toolglow` hands it out. */
export type SolidRegistry = Registry & {
  /** What the call's own `render`, or else its own `body`, draws. */
  capture?(call: CallFacts, layout: CallLayout, now?: number): Promise<Captured>;
};

/** Whether this program has `toolglow`, and so can draw an author's components. */
export const canCapture = (): boolean => "capture" in ToolRegistry;

/** What a call's own components draw. Undefined where it has none, or where the program has no Solid. */
export function captureCall(
  call: CallFacts,
  layout: CallLayout,
  now?: number,
): Promise<Captured> | undefined {
  if (!needsSolid(call, layout.registry)) return undefined;
  return (ToolRegistry as SolidRegistry).capture?.(call, layout, now);
}
