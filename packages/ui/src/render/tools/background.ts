import { defineToolAnimation } from "../authoring";
import { commandBlocks, commandText } from "./bash";

export type BackgroundShape = {
  input: { command: string; description?: string };
  metadata: { job?: "running" | "completed" | "failed" | "stopped" | "unknown"; jobExit?: number };
};

export const BackgroundTool = defineToolAnimation<BackgroundShape>({
  name: "background",
  label: "job",
  color: "blue",
  icons: { nerd: ["\uf017", "\uf1da"], unicode: ["◴", "◶"], ascii: ["&", "8"] },
  motion: "breathe",
  subject: (input) => commandText(input.command) || input.description,
  summary: ({ metadata }) => (metadata.job === "completed" ? "job finished" : "job started"),
  open: false,
  blocks: commandBlocks,
});
