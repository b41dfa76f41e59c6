// `toolglow/pi-tui`

export { ToolCallComponent, type ToolCallOptions } from "./tool-call";
export { TranscriptComponent, type TranscriptComponentOptions } from "./transcript";
