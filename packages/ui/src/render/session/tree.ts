import type { ToolState } from "#model";
import type { NestedCall } from "../call/facts";
import type { CallLayout } from "../call/rows";
import { nearness } from "../motion/curves";
import type { Live } from "../motion/live";
import type { Row, Span } from "../text/row";
import { hangInMargin } from "../text/wrap";
import type { Glyphs } from "../theme/glyphs";

/** Levels above these are not drawn, which leaves a deeply nested call room for its text. */
const MOST_LEVELS = 6;
/** Where a tree starts: under its parent's label. */
const ROOT_COLUMN = 4;

/**
 * A place in a tree: a character for each level from the top, `+` where more calls follow on it and `.` where none do.
 * On the way to a call that is at work, it ends in the place's number among its level.
 */
export type Trail = string;

export const levelsOf = (trail: Trail): string => trail.replace(/\d+$/, "");

export const trailOf = (above: Trail, index: number, count: number): Trail =>
  levelsOf(above) + (index < count - 1 ? "+" : ".");

function isWorking(node: object): boolean {
  if ("status" in node) return node.status === "running";
  return "state" in node && (node.state as ToolState | undefined)?.status === "running";
}

/** Walks a tree from the top down. Every list of a session's calls, in any output, is made by this. */
export function walkTree<Node extends object>(
  node: Node,
  trail: Trail,
  visit: (node: Node, trail: Trail) => readonly Node[] | undefined,
): void {
  const children = visit(node, trail) ?? [];
  const working = children.findLastIndex(isWorking);
  for (const [index, child] of children.entries())
    walkTree(
      child,
      trailOf(trail, index, children.length) + (index <= working ? index : ""),
      visit,
    );
}

export const branchWidth = (trail: Trail): number =>
  trail === "" ? 0 : ROOT_COLUMN + 2 * Math.min(MOST_LEVELS, levelsOf(trail).length);

/** Milliseconds for a pulse to go down one call, and how many calls lie between two pulses. */
const PULSE_STEP = 160;
const PULSE_SPACING = 8;

const pulseAt = (place: number): Live => ({
  glow: {
    color: "primary",
    amount: ({ time }) =>
      1.5 *
      nearness(
        (((time / PULSE_STEP - place) % PULSE_SPACING) + PULSE_SPACING) % PULSE_SPACING,
        1,
        2,
      ),
  },
});

/** What stands left of a branch's first row, and of its others. */
export function branchMargins(trail: Trail, glyphs: Glyphs): [first: Row, rest: Row] {
  const path = levelsOf(trail);
  const levels = [...path.slice(-MOST_LEVELS)].map((level) =>
    level === "+" ? `${glyphs.guide} ` : "  ",
  );
  const above: Span = {
    text: " ".repeat(ROOT_COLUMN) + levels.slice(0, -1).join(""),
    color: "border",
  };
  const corner = `${path.endsWith("+") ? glyphs.branch : glyphs.lastBranch} `;
  const live = path === trail ? undefined : pulseAt(Number(trail.slice(path.length)));
  return [
    [above, { text: corner, color: "border", live }],
    [above, { text: levels.at(-1) ?? "", color: "border" }],
  ];
}

/** Rows in their place in a tree. `draw` gets the layout that is left for them. */
export function inTree(
  trail: Trail,
  layout: CallLayout,
  draw: (layout: CallLayout) => readonly Row[],
): readonly Row[] {
  if (trail === "") return draw(layout);
  return hangInMargin(
    draw(branchLayout(trail, layout)),
    ...branchMargins(trail, layout.look.glyphs),
  );
}

export const branchLayout = (trail: Trail, layout: CallLayout): CallLayout =>
  trail === ""
    ? layout
    : { ...layout, isBare: true, width: Math.max(1, layout.width - branchWidth(trail)) };

/** The calls under a call that a host has given as a whole, each with its place. */
export function nestedCalls(
  calls: readonly NestedCall[] | undefined,
): { call: NestedCall; trail: Trail }[] {
  const found: { call: NestedCall; trail: Trail }[] = [];
  walkTree({ calls } as NestedCall, "", (call, trail) => {
    if (trail !== "") found.push({ call, trail });
    return call.calls;
  });
  return found;
}
