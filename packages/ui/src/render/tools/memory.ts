import { asText } from "#model";
import { defineToolAnimation } from "../authoring";

export type MemoryShape = { input: { section: string; content: string }; metadata: object };

export const MemoryTool = defineToolAnimation<MemoryShape>({
  name: "memory",
  color: "pink",
  icons: { nerd: ["\uf02e", "\uf1c0"], unicode: ["○", "●"], ascii: ["m", "M"] },
  motion: "pulse",
  open: false,
  subject: ({ section, content }) => [asText(section), asText(content)].filter(Boolean).join(": "),
  summary: ({ input }) => (input.content ? "saved" : ""),
  blocks: ({ input, output }) => [{ type: "markdown", text: input.content || output }],
});
