import { oneLine } from "#text";
import { LANDING_NAMES } from "../motion/landings";
import { MOTION_NAMES } from "../motion/signatures";
import { HEX_COLOR } from "../theme/color";
import { ROLES } from "../theme/roles";
import { hasOwnBody } from "./described";
import type { Definition, ToolAnimation, ToolProps } from "./types";

/** Throws for a description that cannot be drawn, and says why. */
export function checkAnimation({ name, motion, landing, color, icons = [] }: ToolAnimation): void {
  if (typeof name !== "string" || name === "") throw new Error("defineToolAnimation needs a name.");
  const refuse = (problem: string): never => {
    throw new Error(`The animation "${name}" has ${problem}.`);
  };
  if (motion !== undefined && typeof motion !== "function" && !MOTION_NAMES.includes(motion)) {
    refuse(`an unknown motion "${motion}". The motions are ${MOTION_NAMES.join(", ")}`);
  }
  if (landing !== undefined && typeof landing !== "function" && !LANDING_NAMES.includes(landing)) {
    refuse(`an unknown landing "${landing}". The landings are ${LANDING_NAMES.join(", ")}`);
  }
  if (
    typeof color === "string" &&
    !HEX_COLOR.test(color) &&
    !ROLES.some((role) => role === color)
  ) {
    refuse(
      `an unknown colour "${color}". Use a theme role such as "teal", a hex colour or an RGBA`,
    );
  }
  const lists: unknown[] = Array.isArray(icons) ? [icons] : Object.values(icons);
  const isIcon = (icon: unknown): boolean =>
    typeof icon === "string" && oneLine(icon) === icon.trim();
  if (!lists.every((list) => Array.isArray(list) && list.every(isIcon))) {
    refuse(
      "icons that are not a list of plain strings, or such a list for each of nerd, unicode and ascii",
    );
  }
}

/** Draws a description as a whole call, or as its body alone. */
export type DrawPart = (
  part: "render" | "body",
  animation: ToolAnimation,
  props: ToolProps,
) => unknown;

/** A description as a renderer, whose `render` and `body` only stand for it and leave the drawing to `draw`. */
export function definitionOf<Tool>(given: ToolAnimation<Tool>, draw: DrawPart): Definition<Tool> {
  // The type parameter is its author's claim about the input: nothing here relies on it.
  const described = given as ToolAnimation;
  checkAnimation(described);
  const needsBody = described.blocks && !hasOwnBody(described);
  const animation = needsBody ? { ...described } : described;
  const standIn = (part: "render" | "body") =>
    Object.assign((props: ToolProps) => draw(part, animation, props), { animation, draw });
  if (needsBody) animation.body = standIn("body");
  return {
    name: animation.name,
    container: animation.body ? "block" : "inline",
    example: animation.example,
    animation,
    defined: animation,
    render: standIn("render"),
  } as unknown as Definition<Tool>;
}

/** The plain layer draws no component. The props that the kit hands to an author's `render` bring the means along. */
const drawByProps: DrawPart = (part, animation, props) => {
  const { drawPart } = props as { drawPart?: DrawPart };
  if (drawPart) return drawPart(part, animation, props);
  throw new Error(
    `To mount "${animation.name}" with props of your own, define it with "toolglow". Without Solid, use renderCall.`,
  );
};

/** A renderer for all four states of a tool, from a description of it. Give the result to `ToolRegistry.register`. */
export function defineToolAnimation<Tool = unknown>(
  animation: ToolAnimation<Tool>,
): Definition<Tool> {
  return definitionOf(animation, drawByProps);
}
