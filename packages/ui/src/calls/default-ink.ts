import { type BaseRenderable, RGBA, TextRenderable } from "@opentui/core";

const ENGINE_DEFAULT = RGBA.fromValues(1, 1, 1, 1);

const given = new WeakMap<TextRenderable, RGBA>();

/** Gives `color` to the texts under a node that have none of their own. The engine's white is lost on a light theme. */
export function inkUncoloredTexts(node: BaseRenderable, color: RGBA): void {
  if (!(node instanceof TextRenderable)) {
    for (const child of node.getChildren()) inkUncoloredTexts(child, color);
  } else if (node.fg.equals(given.get(node) ?? ENGINE_DEFAULT) && !node.fg.equals(color)) {
    node.fg = color;
    given.set(node, color);
  }
}
