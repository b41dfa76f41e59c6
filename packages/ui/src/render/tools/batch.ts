import { asFields, asList, asText, formatCount, formatNumber } from "#model";
import { defineToolAnimation } from "../authoring";

export type BatchShape = { input: { calls: { tool: string; input?: object }[] }; metadata: object };

const toolsOf = (input: Partial<BatchShape["input"]>): string[] =>
  asList(input.calls).map((call) => asText(asFields(call).tool));

function doneOfTotal(
  { input }: { input: Partial<BatchShape["input"]> },
  progress?: { done: number; total?: number },
) {
  const total = Math.max(toolsOf(input).length, progress?.total ?? 0);
  if (total === 0) return "";
  return progress
    ? `${formatNumber(progress.done)} of ${formatNumber(total)} done`
    : formatCount(total, "call");
}

export const BatchTool = defineToolAnimation<BatchShape>({
  name: "batch",
  color: "sky",
  icons: { nerd: ["\uf00a", "\uf009"], unicode: ["▦", "▩"], ascii: ["H", "N"] },
  motion: "pips",
  subject: (input) => [...new Set(toolsOf(input))].filter(Boolean).join(", "),
  activity: doneOfTotal,
  summary: doneOfTotal,
  open: false,
  // With progress, the calls themselves are drawn below.
  blocks: ({ input, output }, { progress }) => [
    !progress && { type: "keyValues", value: input.calls },
    { type: "output", text: output },
  ],
});
