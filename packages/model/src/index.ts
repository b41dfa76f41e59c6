export type { Call, PermissionRequest } from "./call";
export type { PermissionOption, Role, SessionEvent, ToolEvent, Usage } from "./events";
export { formatBytes, formatCount, formatDuration } from "./format";
export { type Outcome, outcomeOf } from "./outcome";
export { createSessionState, type Entry, type Message, type Notice, type SessionState } from "./session";
export type { ErrorReason, Fields, Progress, ToolState, ToolStatus } from "./state";
export { type SessionStats, sessionStats, type Tally } from "./stats";
