// The public names that a tool is described with. The built-in tools import nothing else, beside `toolglow/model`.
export type { Block, CheckItem } from "./blocks/types";
export { mainArgument } from "./call/describe";
export { defineToolAnimation } from "./registry/define";
export type {
  BlockContext,
  ToolAnimation,
  ToolPermission,
  ToolProps,
  ToolRenderer,
} from "./registry/types";
export { countShownLines, visibleText } from "./text/terminal-text";
