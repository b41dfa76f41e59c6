import type { SourceFormat } from "../adapter";
import { acp } from "./acp";
import { aiSdk } from "./ai-sdk";
import { claudeSession } from "./claude/session";
import { claudeStream } from "./claude/stream";
import { codexExec } from "./codex/exec";
import { codexRollout } from "./codex/rollout";
import { copilotSession } from "./copilot";
import { geminiChat } from "./gemini/chat";
import { geminiStream } from "./gemini/stream";
import { opencodeExport } from "./opencode/export";
import { opencodeRun } from "./opencode/run";
import { piSession, piStream } from "./pi";
import { qwenSession } from "./qwen";
import { toolglow } from "./toolglow";

const formats = [
  toolglow,
  claudeSession,
  claudeStream,
  codexRollout,
  codexExec,
  opencodeExport,
  opencodeRun,
  geminiStream,
  geminiChat,
  piSession,
  piStream,
  copilotSession,
  qwenSession,
  acp,
  aiSdk,
] as const;

export type FormatName = (typeof formats)[number]["name"];

/** Every format that can be detected or named with `--format`. */
export const FORMATS: readonly SourceFormat<FormatName>[] = formats;
