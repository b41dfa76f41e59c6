import { type CliRenderer, Renderable } from "@opentui/core";

const isWithin = (node: Renderable | null | undefined, ancestor: Renderable): boolean =>
  Boolean(node) && (node === ancestor || isWithin(node?.parent, ancestor));

/** Whether keys are not meant for something else: nothing has focus, or a box around `node` does. */
export function hasKeys(renderer: CliRenderer, node: Renderable): boolean {
  const focused = renderer.currentFocusedRenderable;
  return isShown(node) && (!focused || isWithin(node, focused));
}

/** Whether the node and all the boxes around it are visible. */
export const isShown = (node: Renderable | null): boolean =>
  !node || (node.visible && isShown(node.parent));

/** Whether the last frame showed the node's first and last line, with nothing over them. */
export function isUncovered(renderer: CliRenderer, node: Renderable): boolean {
  const { x, y, width, height } = node;
  // With the mouse off, the engine keeps no record of what is on top.
  if (!renderer.useMouse) return isShown(node) && y >= 0 && y + height <= renderer.height;
  const isOnTop = (column: number, line: number): boolean =>
    line >= 0 && isWithin(Renderable.renderablesByNumber.get(renderer.hitTest(column, line)), node);
  return [y, y + height - 1].every((line) => isOnTop(x, line) && isOnTop(x + (width >> 1), line));
}
