import "./runtime/built-ins";

export type {
  Agent,
  AgentLink,
  Approval,
  ApprovalAnswer,
  Ask,
  Question,
  SessionEvent,
  SlashCommand,
  TurnContext,
} from "#model";
export { type AcpOptions, acpAgent } from "./acp";
export { aiSdkAgent } from "./ai-sdk";
export { claudeAgent } from "./claude";
export { type RunOptions, runAgent } from "./run-agent";
