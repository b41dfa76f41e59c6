import type { NestedCall } from "../call/facts";
import type { CallLayout } from "../call/rows";
import type { Row } from "../text/row";
import { hangInMargin } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";

/** Levels above these are not drawn, which leaves a deeply nested call room for its text. */
const MOST_LEVELS = 6;
/** Where a tree starts: under its parent's label. */
const ROOT_COLUMN = 4;

/** A place in a tree: a character for each level from the top, `+` where more calls follow on it and `.` where none do. */
export type Trail = string;

export const trailOf = (above: Trail, index: number, count: number): Trail => above + (index < count - 1 ? "+" : ".");

/** Walks a tree from the top down. Every list of a session's calls, in any output, is made by this. */
export function walkTree<Node>(
  node: Node,
  trail: Trail,
  visit: (node: Node, trail: Trail) => readonly Node[] | undefined,
): void {
  const children = visit(node, trail) ?? [];
  for (const [index, child] of children.entries()) walkTree(child, trailOf(trail, index, children.length), visit);
}

export const branchWidth = (trail: Trail): number =>
  trail === "" ? 0 : ROOT_COLUMN + 2 * Math.min(MOST_LEVELS, trail.length);

/** What stands left of a branch's first row, and of its others. */
export function branchMargins(trail: Trail, glyphs: Glyphs): [first: Row, rest: Row] {
  const levels = [...trail.slice(-MOST_LEVELS)].map((level) => (level === "+" ? `${glyphs.guide} ` : "  "));
  const corner = `${trail.endsWith("+") ? glyphs.branch : glyphs.lastBranch} `;
  const lead = (parts: readonly string[]): Row => [{ text: " ".repeat(ROOT_COLUMN) + parts.join(""), color: "border" }];
  return [lead([...levels.slice(0, -1), corner]), lead(levels)];
}

/** Rows in their place in a tree. `draw` gets the layout that is left for them. */
export function inTree(trail: Trail, layout: CallLayout, draw: (layout: CallLayout) => readonly Row[]): readonly Row[] {
  if (trail === "") return draw(layout);
  return hangInMargin(draw(branchLayout(trail, layout)), ...branchMargins(trail, layout.look.glyphs));
}

export const branchLayout = (trail: Trail, layout: CallLayout): CallLayout =>
  trail === "" ? layout : { ...layout, isBare: true, width: Math.max(1, layout.width - branchWidth(trail)) };

/** The calls under a call that a host has given as a whole, each with its place. */
export function nestedCalls(calls: readonly NestedCall[] | undefined): { call: NestedCall; trail: Trail }[] {
  const found: { call: NestedCall; trail: Trail }[] = [];
  walkTree({ calls } as NestedCall, "", (call, trail) => {
    if (trail !== "") found.push({ call, trail });
    return call.calls;
  });
  return found;
}
