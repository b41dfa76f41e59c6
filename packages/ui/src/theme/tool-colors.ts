import type { RGBA } from "@opentui/core";
import { useContext } from "solid-js";
import type { ThemeRole } from "../render/theme/roles";
import * as tools from "../render/tools";
import { defaultLook, LookContext, mountedLooks } from "./use-look";

type ToolName<Exported> = Exported extends `${infer Name}Tool` ? Lowercase<Name> : never;

const described = Object.values(tools).map(({ name, animation }) => [
  name,
  animation?.color ?? "info",
]);

/** The colour of each built-in tool, and of the looks that are no tool of their own. */
export const TOOL_ROLES: Record<ToolName<keyof typeof tools> | "git" | "todo", ThemeRole> = {
  ...Object.fromEntries(described),
  git: "lavender",
  todo: "yellow",
};

const colors = Object.entries(TOOL_ROLES).map(([tool, role]) => {
  const get = (): RGBA =>
    (useContext(LookContext) ?? mountedLooks().at(-1) ?? defaultLook()).colors.theme[role];
  return [tool, { enumerable: true, get }];
});

/** Each tool's colour in the theme in force. Reading one is reactive. */
export const TOOL_COLORS: Readonly<Record<keyof typeof TOOL_ROLES, RGBA>> = Object.defineProperties(
  Object.create(null),
  Object.fromEntries(colors),
);
