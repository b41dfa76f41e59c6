import { asNumber, formatCount } from "#model";
import { defineToolAnimation } from "../authoring";

export type TaskShape = {
  input: { description: string; prompt?: string; agent?: string };
  metadata: { count?: number; timedOut?: boolean };
};

const calls = (count: number | undefined): string => (count ? formatCount(count, "call") : "");

export const TaskTool = defineToolAnimation<TaskShape>({
  name: "task",
  color: "blue",
  icons: { nerd: ["\uf0e8", "\uf0c0"], unicode: ["◆", "◇"], ascii: ["@", "a"] },
  motion: "pips",
  open: false,
  subject: (input) => input.description || input.prompt || input.agent,
  activity: (_state, progress) => calls(progress?.total),
  summary: ({ metadata }, progress) =>
    metadata.timedOut === true
      ? "the wait timed out"
      : calls(Math.max(asNumber(metadata.count) ?? 0, progress?.total ?? 0)),
  blocks: ({ input, output }) => [
    { type: "keyValues", value: { agent: input.agent, prompt: input.prompt } },
    { type: "markdown", text: output, gap: true },
  ],
});
