import { Renderable, TextRenderable } from "@opentui/core";

const quoted = (text: string): string => `"${text.trim().replace(/\s+/g, " ").slice(0, 24)}…"`;

function overflowIn(node: Renderable, right: number, bottom: number): string | undefined {
  if (!node.visible) return undefined;
  const isText = node instanceof TextRenderable;
  if (isText && node.plainText.trim() === "") return undefined;
  const name = isText ? quoted(node.plainText) : "a box";
  const end =
    node.x + (isText && node.wrapMode === "none" && !node.truncate ? node.scrollWidth : node.width);
  if (end > right) return `${name} reaches column ${end} of ${right}`;
  if (node.y + node.getComputedLayout().height > bottom) return `${name} reaches below the call`;
  if (node.overflow !== "visible") return undefined;
  for (const child of node.getChildren()) {
    const found = child instanceof Renderable ? overflowIn(child, right, bottom) : undefined;
    if (found) return found;
  }
  return undefined;
}

/** The first thing that sticks out of the box. A `truncate` text and an `overflow="hidden"` box cut on purpose. */
export const findOverflow = (box: Renderable): string | undefined =>
  overflowIn(box, box.x + box.width, box.y + box.height);
