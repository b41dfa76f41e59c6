import { oneLine } from "#model/internal";
import { MOTION_NAMES } from "../motion/signatures";
import { HEX_COLOR } from "../theme/color";
import { ROLES } from "../theme/roles";
import { definedBodies, definedRenders, hasOwnBody, solidHost } from "./solid-host";
import type { ToolAnimation, ToolRenderer } from "./types";

function check({ name, motion, color, icons = [] }: ToolAnimation): void {
  if (typeof name !== "string" || name === "") throw new Error("defineToolAnimation needs a name.");
  const refuse = (problem: string): never => {
    throw new Error(`The animation "${name}" has ${problem}.`);
  };
  if (motion !== undefined && typeof motion !== "function" && !MOTION_NAMES.includes(motion)) {
    refuse(`an unknown motion "${motion}". The motions are ${MOTION_NAMES.join(", ")}`);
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

/** A renderer for all four states of a tool, from a description of it. Give the result to `ToolRegistry.register`. */
export function defineToolAnimation<Tool = unknown>(
  animation: ToolAnimation<Tool>,
): ToolRenderer<Tool> {
  // The type parameter is its author's claim about the input: nothing here relies on it.
  const given = animation as ToolAnimation;
  check(given);
  let whole = given;
  if (given.blocks && !hasOwnBody(given)) {
    const body: ToolAnimation["body"] = (props) => solidHost().body(given, props);
    definedBodies.add(body);
    whole = { ...given, body };
  }
  const render: ToolRenderer["render"] = (props) => solidHost().render(whole, props);
  definedRenders.set(render, whole);
  const container = whole.body ? "block" : "inline";
  return {
    name: whole.name,
    container,
    example: whole.example,
    animation: whole,
    render,
  } as ToolRenderer<Tool>;
}
