export type { SessionEvent } from "../../model/src/events";
export type { ToolState, ToolStatus } from "../../model/src/state";
export * from "./kit";
export { createToolRegistry, type Registry, ToolRegistry } from "./registry/registry";
export type { ToolAnimationProps } from "./registry/standalone";
export { type NestedCall, ToolCall, type ToolCallProps } from "./registry/tool-call";
export {
  AskTool,
  BackgroundTool,
  BashTool,
  BatchTool,
  EditTool,
  GenericTool,
  GlobTool,
  GrepTool,
  ListTool,
  McpTool,
  MemoryTool,
  PatchTool,
  PlanTool,
  ReadTool,
  SkillTool,
  TaskTool,
  TodoWriteTool,
  WebFetchTool,
  WebSearchTool,
  WriteTool,
} from "./tools";
export * from "./tools/animations";
export { InlineTranscript, type InlineTranscriptProps } from "./transcript/inline";
export { createSession, type Session } from "./transcript/session";
export { Transcript, type TranscriptControls, type TranscriptProps } from "./transcript/transcript";
