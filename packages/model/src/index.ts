export { asFields, asList, asNumber, asText, revealText } from "#text";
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
export { EVENT_VERSION } from "./events";
export { type FailureGroup, groupFailures } from "./failures";
export { formatBytes, formatCount, formatDuration, formatNumber } from "./format";
export { countLines } from "./live-output";
export { isTrouble, type Outcome, outcomeOf } from "./outcome";
export { parseEvent } from "./parse-event";
export { createSessionState } from "./session";
export type { Entry, Message, Notice, SessionState, Turn } from "./session-state";
export { callInProgress, type Standing, standingOf } from "./standing";
export type { ErrorReason, Fields, Progress, ToolState, ToolStatus } from "./state";
export { durationOf, isFinished } from "./state";
export { type SessionStats, sessionStats, type Tally } from "./stats";
export { joinShellWords } from "./text/shell-words";
export { callsIn, summariseTurn, type TurnSummary, turnOf } from "./turns";
