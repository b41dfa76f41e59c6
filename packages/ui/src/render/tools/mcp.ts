import { asText } from "#model";
import { defineToolAnimation, mainArgument } from "../authoring";

export type McpShape = {
  input: Record<string, unknown>;
  metadata: { server?: string; tool?: string };
};

export const McpTool = defineToolAnimation<McpShape>({
  name: "mcp",
  label: "mcp",
  color: "sky",
  icons: { nerd: ["\uf1e6", "\uf0ec"], unicode: ["⇄", "⇆"], ascii: ["{", "}"] },
  motion: "ping",
  subject(input, metadata, name) {
    const [, server = metadata.server, tool = metadata.tool] =
      /^mcp__(.+?)__(.+)$/.exec(name) ?? [];
    return `${[asText(server), asText(tool)].filter(Boolean).join("/")} ${mainArgument(input)}`;
  },
});
