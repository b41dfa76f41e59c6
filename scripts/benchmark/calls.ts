import type { Fields, SessionEvent } from "#model";
import type { Scene } from "./scene";

/** A call as toolglow is told of it, and as the other contenders draw it. */
export type SampleCall = {
  id: string;
  tool: string;
  input: Fields;
  output: string;
  duration: number;
  label: string;
  color: string;
  subject: string;
  summary: string;
};

/** Milliseconds between the starts of two running calls. */
const STAGGER = 7;

type Kind = (index: number) => Omit<SampleCall, "id" | "duration">;

const read: Kind = (index) => {
  const subject = `src/module-${index}.ts`;
  const input = { filePath: subject };
  const output = "export const a = 1;\nexport const b = 2;\n";
  return {
    tool: "read",
    label: "read",
    color: "#94e2d5",
    subject,
    summary: "2 lines",
    input,
    output,
  };
};

const bash: Kind = (index) => {
  const subject = `bun test suite-${index}`;
  const input = { command: subject };
  const output = "12 pass\n0 fail\n";
  return {
    tool: "bash",
    label: "bash",
    color: "#a6e3a1",
    subject,
    summary: "2 lines",
    input,
    output,
  };
};

const grep: Kind = (index) => {
  const subject = `handler${index}`;
  const input = { pattern: subject };
  const output = `src/routes.ts:7:${subject}()`;
  return {
    tool: "grep",
    label: "grep",
    color: "#f38ba8",
    subject,
    summary: "1 match in 1 file",
    input,
    output,
  };
};

/** Every third call is a command, so that no run of reads and searches is long enough to fold. */
const KINDS = [bash, read, grep] as const;

export const sampleCall = (index: number): SampleCall => ({
  id: `call-${index}`,
  duration: 10 + ((index * 37) % 900),
  ...(KINDS[index % KINDS.length] ?? bash)(index),
});

export const sampleCalls = (count: number): SampleCall[] =>
  Array.from({ length: count }, (_, at) => sampleCall(at));

export const startEvent = ({ id, tool, input }: SampleCall, at: number): SessionEvent => ({
  type: "tool",
  id,
  tool,
  status: "running",
  input,
  at,
});

export const endEvent = ({ id, output }: SampleCall, at: number): SessionEvent => ({
  type: "tool",
  id,
  status: "completed",
  output,
  at,
});

export const finishedEvents = (call: SampleCall, at: number): SessionEvent[] => [
  startEvent(call, at),
  endEvent(call, at + call.duration),
];

export async function startCalls(scene: Scene, start: (call: SampleCall) => void): Promise<void> {
  for (let index = scene.finished; index < scene.finished + scene.running; index++) {
    start(sampleCall(scene.condition === "commands" ? index * KINDS.length : index));
    await Bun.sleep(STAGGER);
  }
}
