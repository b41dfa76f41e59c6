import type { Renderable, Selection } from "@opentui/core";
import { copiedText } from "../render/text/copied";
import type { Row } from "../render/text/row";

export const drawnRows = new WeakMap<Renderable, readonly Row[]>();

/** What a selection holds, with the line ends of the text and not those of its wrapping. */
export function selectedText({ anchor, focus, selectedRenderables }: Selection): string {
  const [from, to] =
    anchor.y < focus.y || (anchor.y === focus.y && anchor.x <= focus.x)
      ? [anchor, focus]
      : [focus, anchor];
  const nodes = selectedRenderables
    .filter((node) => !node.isDestroyed)
    .sort((a, b) => a.y - b.y || a.x - b.x);
  const parts = nodes.map((node, index) => {
    const rows = drawnRows.get(node);
    const within = ({ x, y }: typeof from): typeof from => ({ x: x - node.x, y: y - node.y });
    const text = rows
      ? copiedText(rows, within(from), within({ x: to.x + 1, y: to.y }))
      : node.getSelectedText();
    const next = nodes[index + 1];
    return (
      text + "\n".repeat(next ? Math.max(0, Math.min(2, next.y - node.y - node.height + 1)) : 0)
    );
  });
  return parts.join("");
}
