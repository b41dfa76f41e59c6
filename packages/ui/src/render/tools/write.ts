import { asText, countLines, formatBytes, formatCount } from "#model";
import { defineToolAnimation } from "../authoring";

export type WriteShape = {
  input: { filePath: string; content: string };
  metadata: { diff?: string };
};

const size = (content: unknown): string =>
  formatBytes(new TextEncoder().encode(asText(content)).length);

export const WriteTool = defineToolAnimation<WriteShape>({
  name: "write",
  color: "peach",
  icons: { nerd: ["\uf15b", "\uf0c7"], unicode: ["✎", "✐"], ascii: ["_", "w"] },
  motion: "stream",
  cut: "middle",
  open: false,
  subject: (input) => input.filePath,
  activity: ({ input }) => (input.content === undefined ? "" : size(input.content)),
  summary: ({ input: { content } }) =>
    content === undefined
      ? ""
      : `${formatCount(countLines(asText(content)), "line")}, ${size(content)}`,
  blocks: ({ input }) => [
    { type: "code", text: input.content, language: input.filePath, firstLine: 1 },
  ],
});
