import type { SessionEvent } from "#model";
import type { SourceFormat } from "./adapter";
import { FORMATS, type FormatName } from "./formats";
import { readEvents, type Skip, type Source, UnreadableInput } from "./read";

export type SourceOptions = {
  /** Called for each line that is not a record. Default: such lines are left out silently. */
  onSkip?(skip: Skip): void;
};

export type TranscriptOptions = SourceOptions & {
  /** Default: detected from the records. */
  format?: FormatName;
};

type Events = AsyncIterable<SessionEvent>;

export function formatNamed(name: FormatName): SourceFormat {
  const format = FORMATS.find((candidate) => candidate.name === name);
  if (format) return format;
  throw new TypeError(
    `There is no format "${name}". Use one of: ${FORMATS.map((known) => known.name).join(", ")}.`,
  );
}

/** The events of a transcript in any known format. Throws `UnreadableInput` where the source holds no session. */
export async function* fromTranscript(source: Source, options: TranscriptOptions = {}): Events {
  const format = options.format === undefined ? undefined : formatNamed(options.format);
  try {
    for await (const batch of readEvents(source, { format, onSkip: options.onSkip })) yield* batch;
  } catch (error) {
    // With nothing to detect, a source that sent nothing is a session in which nothing happened.
    if (!(format && error instanceof UnreadableInput && error.problem === "is empty")) throw error;
    yield { type: "end" };
  }
}

let streams = 0;

/** Some ids start afresh in every stream, and a session may consume one stream for each turn. */
async function* withOwnIds(events: Events, types: readonly SessionEvent["type"][]): Events {
  const stream = ++streams;
  for await (const event of events) {
    const type = event.type === "retract" ? "text" : event.type;
    const restarts = types.includes(type) && "id" in event && event.id !== undefined;
    yield restarts ? { ...event, id: `${stream}/${event.id}` } : event;
  }
}

const from =
  (format: FormatName) =>
  (source: Source, options?: SourceOptions): Events =>
    fromTranscript(source, { onSkip: options?.onSkip, format });

/** A saved Claude Code session. Records of its subagents' side files may be mixed in. */
export const fromClaudeSession = from("claude-session");

/** `claude -p --output-format stream-json`, or the messages of the Claude Agent SDK's `query()`. */
export const fromClaudeStream = from("claude-stream");

/** A saved Codex session. */
export const fromCodexRollout = from("codex-rollout");

/** `codex exec --json`, or the `events` of the Codex SDK's `runStreamed()`. */
export const fromCodexExec = (source: Source, options?: SourceOptions): Events =>
  withOwnIds(from("codex-exec")(source, options), ["text", "tool"]);

/** `opencode export`: one document, or newer and newer snapshots of it. */
export const fromOpencodeExport = from("opencode-export");

/** `opencode run --format json`. */
export const fromOpencodeRun = from("opencode-run");

/** `gemini --output-format stream-json`. */
export const fromGeminiStream = from("gemini-stream");

/** A saved Gemini CLI chat, as lines or as one document. */
export const fromGeminiChat = from("gemini-chat");

/** Agent Client Protocol messages of both directions, or bare `session/update` notifications. */
export const fromAcp = (source: Source, options?: SourceOptions): Events =>
  withOwnIds(from("acp")(source, options), ["text"]);

/** The `fullStream` of the Vercel AI SDK. Its parts have no times, so each is stamped as it arrives. */
export async function* fromAiSdk(source: Source, options?: SourceOptions): Events {
  for await (const event of withOwnIds(from("ai-sdk")(source, options), ["text"]))
    yield { ...event, at: Date.now() };
}
