export type { SessionEvent, ToolState, ToolStatus } from "#model";
export { Composer, type ComposerProps } from "./agent/composer";
export { StatusLine, type StatusLineProps } from "./agent/status-line";
export * from "./calls/animations";
export {
  createSolidRegistry as createToolRegistry,
  defineSolidTool as defineToolAnimation,
  type SolidAnimation as ToolAnimation,
  type SolidRenderer as ToolRenderer,
  type SolidRenderers as Registry,
  solidRegistry as ToolRegistry,
  trackedSpinner as getSpinner,
  trackedSpinnerNames as getSpinnerNames,
  trackedToolSpinner as getToolSpinner,
} from "./calls/renderers";
export type { ToolAnimationProps } from "./calls/standalone";
export { ToolCall, type ToolCallProps } from "./calls/tool-call";
export {
  CheckList,
  type CheckListProps,
  Code,
  type CodeProps,
  Diff,
  type DiffProps,
  KeyValues,
  Markdown,
  Output,
  type OutputProps,
  ProgressBar,
  type ProgressBarProps,
  Table,
  type TableProps,
} from "./components/blocks";
export { FilePath, type FilePathProps } from "./components/file-path";
export {
  type Frame,
  FrameAnimation,
  type FrameAnimationProps,
  type FrameColor,
  type FrameControls,
} from "./components/frame-animation";
export { PermissionPrompt, type PermissionPromptProps } from "./components/permission-prompt";
export { QuestionPrompt, type QuestionPromptProps } from "./components/question-prompt";
export { ElapsedTime, ErrorX, StreamingDots, SuccessCheckmark } from "./components/status-spans";
export { ToolCard, type ToolCardProps } from "./components/tool-card";
export { ToolTitle, type ToolTitleProps } from "./components/tool-title";
export { createTerminalRenderer } from "./host/terminal-renderer";
export type { KeyAction, KeyBindings } from "./input/keymap";
export { KeysProvider } from "./input/use-keys";
export { createBreathing, createMorph, createShimmer, createWave } from "./motion/primitives";
export { Breathing, Morph, Shimmer, Wave } from "./motion/spans";
export { Spinner, type SpinnerProps } from "./motion/spinner";
// By their own files, as the render core's entry point would load the highlighter before the first frame.
export type { Block, CheckItem } from "./render/blocks/types";
export type { NestedCall } from "./render/call/facts";
export { type Easing, easings } from "./render/motion/easings";
export type { ToolLanding } from "./render/motion/landings";
export type { ToolMotion } from "./render/motion/signatures";
export type { ThinkingMotion } from "./render/motion/thinking";
export type { ToolPermission, ToolProps } from "./render/registry/types";
export {
  registerSpinner,
  TOOL_SPINNER_MAP,
  type ToolSpinnerConfig,
} from "./render/spinners/catalogue";
export type { SpinnerPreset } from "./render/spinners/presets";
export type { Icons } from "./render/theme/glyphs";
export type { Color } from "./render/theme/palette";
export type { CustomTheme } from "./render/theme/roles";
export * from "./render/tools";
export { ChangesView, FailuresView, type ReportProps, TurnsView } from "./screen/reports";
export type { Theme } from "./theme/colors";
export { ThemeProvider, type ThemeProviderProps } from "./theme/theme-provider";
export { TOOL_COLORS } from "./theme/tool-colors";
export { useTheme } from "./theme/use-look";
export { InlineTranscript, type InlineTranscriptProps } from "./transcript/inline";
export { createSession, type Session } from "./transcript/session";
export { Transcript, type TranscriptControls, type TranscriptProps } from "./transcript/transcript";
