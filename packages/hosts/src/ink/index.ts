// `toolglow/ink`

export { ToolCall, type ToolCallProps } from "./tool-call";
export { Transcript, type TranscriptProps } from "./transcript";
