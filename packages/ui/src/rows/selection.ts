import type { Renderable, Selection } from "@opentui/core";
import { copiedText } from "../render/text/copied";
import type { Row } from "../render/text/row";
import { RowsText } from "./styled";

type Point = { x: number; y: number };

/** A node of a selection or, where it has `rows`, a run of texts that stand one right under another. */
type Part = Point & { height: number; node: Renderable; rows?: Row[] };

function partsOf(nodes: readonly Renderable[]): Part[] {
  const parts: Part[] = [];
  for (const node of nodes) {
    const { x, y, height } = node;
    const rows = node instanceof RowsText ? [...node.rows] : undefined;
    const last = parts.at(-1);
    if (rows && last?.rows && last.x === x && last.y + last.height === y) {
      last.rows.push(...rows);
      last.height += height;
    } else parts.push({ x, y, height, node, rows });
  }
  return parts;
}

/** What a selection holds, with the line ends of the text and not those of its wrapping. */
export function selectedText({ anchor, focus, selectedRenderables }: Selection): string {
  const isForward = anchor.y < focus.y || (anchor.y === focus.y && anchor.x <= focus.x);
  const from = isForward ? anchor : focus;
  const to = isForward ? focus : anchor;
  const nodes = selectedRenderables.filter((node) => !node.isDestroyed);
  const parts = partsOf(nodes.sort((a, b) => a.y - b.y || a.x - b.x));
  const texts = parts.map(({ x, y, height, node, rows }, index) => {
    const start = { x: from.x - x, y: from.y - y };
    const end = { x: to.x + 1 - x, y: to.y - y };
    const text = rows ? copiedText(rows, start, end) : node.getSelectedText();
    const next = parts[index + 1];
    const breaks = next ? next.y - y - height + 1 : 0;
    return text + "\n".repeat(Math.max(0, Math.min(2, breaks)));
  });
  return texts.join("");
}
