export type { FormatName } from "./formats";
export {
  fromAcp,
  fromAiSdk,
  fromClaudeSession,
  fromClaudeStream,
  fromCodexExec,
  fromCodexRollout,
  fromGeminiChat,
  fromGeminiStream,
  fromOpencodeExport,
  fromOpencodeRun,
  fromTranscript,
  type SourceOptions,
  type TranscriptOptions,
} from "./from";
export { type Skip, type Source, UnreadableInput } from "./read";
