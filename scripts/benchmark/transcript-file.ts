import { sampleCall } from "./calls";
import type { Workshop } from "./workshop";

const START = Date.UTC(2026, 0, 15);
const CALLS_PER_TURN = 12;

const filler = (index: number): string =>
  Array.from(
    { length: 5 + ((index * 13) % 60) },
    (_, line) => `  const value${line} = compute("step ${index}", ${line});`,
  ).join("\n");

/** One call as Claude Code saves it, which is the format that the longest sessions come in. */
function recordsOf(index: number): object[] {
  const { id, tool, subject, duration } = sampleCall(index);
  const record = (
    type: string,
    part: string,
    delay: number,
    message: object,
    more?: object,
  ): object => ({
    type,
    uuid: `${id}-${part}`,
    sessionId: "benchmark",
    cwd: "/project",
    isSidechain: false,
    timestamp: new Date(START + index * 1000 + delay).toISOString(),
    message: { role: type, ...message },
    ...more,
  });
  const reply = (part: string, block: object): object =>
    record("assistant", part, 0, {
      id: `reply-${index}`,
      model: "model",
      content: [block],
      usage: { input_tokens: 12, cache_read_input_tokens: 9000, output_tokens: 80 },
    });
  const output = filler(index);
  const [name, input] =
    tool === "read" ? ["Read", { file_path: subject }] : ["Bash", { command: subject }];
  const toolUseResult =
    tool === "read"
      ? { type: "text", file: { filePath: subject, content: output } }
      : { stdout: output, stderr: "" };
  const opening = [
    record("user", "prompt", 0, { content: `Go on with step ${index}.` }),
    reply("text", { type: "text", text: "I'll read the **next module** and run its tests." }),
  ];
  return [
    ...(index % CALLS_PER_TURN === 0 ? opening : []),
    reply("use", { type: "tool_use", id, name, input }),
    record(
      "user",
      "result",
      duration,
      { content: [{ type: "tool_result", tool_use_id: id, content: output }] },
      { toolUseResult },
    ),
  ];
}

/** One very small call, as `codex exec --json` prints it. */
function smallRecordsOf(index: number): object[] {
  const item = {
    id: `item_${index}`,
    type: "command_execution",
    command: `/bin/zsh -lc 'ls module-${index}'`,
  };
  const output = Array.from({ length: 20 }, (_, line) => `file-${line}.ts\n`).join("");
  return [
    ...(index === 0
      ? [{ type: "thread.started", thread_id: "benchmark" }, { type: "turn.started" }]
      : []),
    {
      type: "item.started",
      item: { ...item, aggregated_output: "", exit_code: null, status: "in_progress" },
    },
    {
      type: "item.completed",
      item: { ...item, aggregated_output: output, exit_code: 0, status: "completed" },
    },
  ];
}

/** A transcript's size: in megabytes, in calls, or in megabytes of very small calls. */
export type Size = number | `${number} calls` | `${number} MB of small calls`;

export const sizeText = (size: Size): string => (typeof size === "number" ? `${size} MB` : size);
export const sizeId = (size: Size): string => String(size).replace(/ (?:MB of )?(\w+).*/, "-$1");

/** The path of a generated transcript of this size. */
export function transcriptFile(workshop: Workshop, wanted: Size): Promise<string> {
  return workshop.make(`${sizeId(wanted)}.jsonl`, async (path) => {
    const amount = Number.parseFloat(`${wanted}`);
    const unit = sizeId(wanted).split("-")[1];
    const writer = Bun.file(path).writer({ highWaterMark: 2 ** 20 });
    for (let index = 0, size = 0; (unit === "calls" ? index : size / 1e6) < amount; index++) {
      const lines = (unit === "small" ? smallRecordsOf : recordsOf)(index)
        .map((record) => `${JSON.stringify(record)}\n`)
        .join("");
      await writer.write(lines);
      size += lines.length;
    }
    await writer.end();
  });
}
