/** The public names that a renderer is written with. The built-in tools import the kit through this file alone. */
export { type CheckItem, CheckList, type CheckListProps } from "./components/check-list";
export { Code, type CodeProps } from "./components/code";
export { Diff, type DiffProps } from "./components/diff";
export { FilePath, type FilePathProps } from "./components/file-path";
export {
  type Frame,
  FrameAnimation,
  type FrameAnimationProps,
  type FrameColor,
  type FrameControls,
} from "./components/frame-animation";
export { KeyValues } from "./components/key-values";
export { Markdown } from "./components/markdown";
export { Output, type OutputProps } from "./components/output";
export { PermissionPrompt, type PermissionPromptProps } from "./components/permission-prompt";
export { ProgressBar, type ProgressBarProps } from "./components/progress-bar";
export { ElapsedTime, ErrorX, StreamingDots, SuccessCheckmark } from "./components/status-spans";
export { Table, type TableProps } from "./components/table";
export { ToolCard, type ToolCardProps } from "./components/tool-card";
export { ToolTitle, type ToolTitleProps } from "./components/tool-title";
export type { ToolMotion } from "./motion/curves";
export { createBreathing, createMorph, createShimmer, createWave } from "./motion/primitives";
export { Breathing, Morph, Shimmer, Wave } from "./motion/spans";
export { defineToolAnimation } from "./registry/define";
export type { ToolAnimation, ToolPermission, ToolProps, ToolRenderer } from "./registry/types";
export {
  getSpinner,
  getSpinnerNames,
  getToolSpinner,
  registerSpinner,
  TOOL_SPINNER_MAP,
  type ToolSpinnerConfig,
} from "./spinners/catalogue";
export type { SpinnerPreset } from "./spinners/presets";
export { Spinner, type SpinnerProps } from "./spinners/spinner";
export type { Icons } from "./theme/glyphs";
export { useTheme } from "./theme/look";
export type { Color } from "./theme/palette";
export type { CustomTheme, Theme } from "./theme/roles";
export { ThemeProvider, type ThemeProviderProps } from "./theme/theme-provider";
export { TOOL_COLORS } from "./theme/tool-colors";
