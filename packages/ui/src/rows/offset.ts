import type { Renderable } from "@opentui/core";

/** A node's place within an ancestor, in the layout that is being made. Its `x` and `y` are still the last frame's. */
export function offsetWithin(
  node: Renderable,
  ancestor: Renderable | null,
): { x: number; y: number } | undefined {
  const offset = { x: 0, y: 0 };
  for (let inner: Renderable | null = node; inner !== ancestor; inner = inner.parent) {
    if (!inner?.visible) return undefined;
    const { left, top } = inner.getComputedLayout();
    offset.x += Math.round(left) + inner.translateX;
    offset.y += Math.round(top) + inner.translateY;
  }
  return offset;
}
