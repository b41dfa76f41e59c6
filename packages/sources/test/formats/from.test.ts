import { describe, expect, test } from "bun:test";
import type { SessionEvent } from "../../../model/src/events";
import { sessionStats } from "../../../model/src/stats";
import * as sources from "../../src";
import type { FormatName } from "../../src/formats";
import { callsOf, detect, eventsOf, reduce } from "./play";
import { SESSIONS } from "./sessions";

const READERS: Partial<
  Record<FormatName, (source: sources.Source) => AsyncIterable<SessionEvent>>
> = {
  "claude-session": sources.fromClaudeSession,
  "claude-stream": sources.fromClaudeStream,
  "codex-rollout": sources.fromCodexRollout,
  "codex-exec": sources.fromCodexExec,
  "opencode-export": sources.fromOpencodeExport,
  "opencode-run": sources.fromOpencodeRun,
  "gemini-stream": sources.fromGeminiStream,
  "gemini-chat": sources.fromGeminiChat,
  acp: sources.fromAcp,
  "ai-sdk": sources.fromAiSdk,
};

describe.each(Object.keys(SESSIONS) as FormatName[])("%s", (name) => {
  const read = READERS[name] ?? ((source) => sources.fromTranscript(source, { format: name }));
  const records = SESSIONS[name];
  const lines = records.map((record) => JSON.stringify(record));
  const text = lines.join("\n");

  test("is detected, and ignores a record it does not know", () => {
    expect(detect(records)).toEqual([name]);
    expect(eventsOf(name, [{ type: "from-the-future" }])).toEqual([]);
  });

  test("reads records, lines, text and bytes alike", async () => {
    const bytes = new Blob([text]).stream();
    for (const stream of [
      read(records),
      read(lines),
      read(text),
      read(bytes),
      sources.fromTranscript(text),
    ]) {
      const events = await Array.fromAsync(stream);
      expect(sessionStats(reduce(events))).toMatchObject({ calls: 2, completed: 1, error: 1 });
      expect(events.at(-1)?.type).toBe("end");
    }
  });

  test("ends at once where the source is empty", async () => {
    expect(await Array.fromAsync(read([]))).toMatchObject([{ type: "end" }]);
  });
});

test("two turns of Codex keep their own calls in one session", async () => {
  const turn = () => Array.fromAsync(sources.fromCodexExec(SESSIONS["codex-exec"]));
  expect(callsOf(reduce([...(await turn()), ...(await turn())]))).toHaveLength(4);
});

test("skipped lines are reported, and what is no transcript is refused", async () => {
  const skipped: number[] = [];
  await Array.fromAsync(
    sources.fromTranscript('banner\n{"type":"end"}', { onSkip: ({ line }) => skipped.push(line) }),
  );
  expect(skipped).toEqual([1]);
  await expect(Array.fromAsync(sources.fromTranscript("prose"))).rejects.toBeInstanceOf(
    sources.UnreadableInput,
  );
  const misnamed = sources.fromTranscript("", { format: "codex" as FormatName });
  await expect(Array.fromAsync(misnamed)).rejects.toThrow("Use one of: toolglow, ");
});
