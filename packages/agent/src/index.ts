import "./runtime/built-ins";

export type {
  Agent,
  AgentLink,
  Approval,
  ApprovalAnswer,
  Ask,
  CommandContext,
  Question,
  SessionEvent,
  SlashCommand,
  TurnContext,
} from "#model";
export { type AcpOptions, acpAgent } from "./acp";
export { agUiAgent } from "./ag-ui";
export { type AiSdkOptions, aiSdkAgent } from "./ai-sdk";
export { claudeAgent } from "./claude";
export {
  type Conversation,
  type ConversationOptions,
  createConversation,
} from "./create-conversation";
export { openAiAgent } from "./openai";
export { type RunOptions, runAgent } from "./run-agent";
export { standardCommands } from "./standard-commands";
