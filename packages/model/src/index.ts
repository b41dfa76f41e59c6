export type {
  Agent,
  AgentLink,
  Approval,
  ApprovalAnswer,
  Ask,
  CommandContext,
  Question,
  SlashCommand,
  TurnContext,
} from "./agent";
export type { Call, PermissionRequest } from "./call";
export { type ChangeOptions, type FileChange, netChanges } from "./changes/net";
export { patchOf } from "./changes/patch";
export { compareTexts } from "./diff/compare";
export { countChanges, parseDiff } from "./diff/parse";
export type { PermissionOption, Role, SessionEvent, ToolEvent, Usage } from "./events";
export { type FailureGroup, groupFailures } from "./failures";
export { formatBytes, formatCount, formatDuration, formatNumber } from "./format";
export { countLines } from "./live-output";
export { type Outcome, outcomeOf } from "./outcome";
export type { Turn } from "./session";
export {
  createSessionState,
  type Entry,
  type Message,
  type Notice,
  type SessionState,
} from "./session";
export { type Standing, standingOf } from "./standing";
export type { ErrorReason, Fields, Progress, ToolState, ToolStatus } from "./state";
export { type SessionStats, sessionStats, type Tally } from "./stats";
export { revealText } from "./text/controls";
export { joinShellWords } from "./text/shell-words";
export { summariseTurn, type TurnSummary } from "./turns";
export { asFields, asList, asNumber, asText } from "./values";
