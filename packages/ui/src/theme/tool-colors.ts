import type { RGBA } from "@opentui/core";
import { useContext } from "solid-js";
import type { ThemeRole } from "../render/theme/roles";
import { defaultLook, LookContext, mountedLooks } from "./use-look";

export const TOOL_ROLES = {
  bash: "green",
  git: "lavender",
  read: "teal",
  write: "peach",
  edit: "peach",
  patch: "peach",
  glob: "mauve",
  grep: "mauve",
  list: "mauve",
  webfetch: "sapphire",
  websearch: "sapphire",
  task: "blue",
  background: "blue",
  batch: "sky",
  todo: "yellow",
  todowrite: "yellow",
  ask: "lavender",
  plan: "lavender",
  memory: "pink",
  skill: "pink",
  mcp: "sky",
  generic: "info",
} as const satisfies Record<string, ThemeRole>;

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
