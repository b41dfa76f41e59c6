export * from "./authoring";
export type { CallInput, NestedCall } from "./call/facts";
export { type Easing, easings } from "./motion/easings";
export type { ToolLanding } from "./motion/landings";
export { FRAME_INTERVAL } from "./motion/live";
export type { ToolMotion } from "./motion/signatures";
export type { ThinkingMotion } from "./motion/thinking";
export { type AnsiOptions, toAnsi, toText } from "./output/ansi";
export { createPlainWriter, type PlainOptions, type PlainWriter } from "./output/plain";
export type { StyledRow, StyledSpan } from "./output/resolve";
export { createToolRegistry, type Registry, ToolRegistry } from "./registry/registry";
export { type RenderOptions, renderCall, renderChanges, renderSession } from "./render";
export { rendererDiffs } from "./session/turn";
export {
  getSpinner,
  getSpinnerNames,
  getToolSpinner,
  registerSpinner,
  TOOL_SPINNER_MAP,
  type ToolSpinnerConfig,
} from "./spinners/catalogue";
export type { SpinnerPreset } from "./spinners/presets";
export type { Row, Span } from "./text/row";
export { cutEnd, cutMiddle, textWidth } from "./text/width";
export { wrapWords } from "./text/wrap";
export type { Icons } from "./theme/glyphs";
export type { Color } from "./theme/palette";
export type { CustomTheme } from "./theme/roles";
export { resolveGlyphs } from "./theme/settings";
export * from "./tools";
export { createView, type View, type ViewOptions } from "./view/create-view";
