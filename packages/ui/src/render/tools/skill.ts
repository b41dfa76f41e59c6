import { asText } from "#model";
import { defineToolAnimation } from "../authoring";

export type SkillShape = { input: { name: string; args?: string }; metadata: object };

export const SkillTool = defineToolAnimation<SkillShape>({
  name: "skill",
  color: "pink",
  icons: { nerd: ["\uf0d0", "\uf005"], unicode: ["✧", "✦"], ascii: ["s", "S"] },
  motion: "shimmer",
  subject: ({ name, args }) => `${asText(name)} ${asText(args)}`,
  summary: () => "loaded",
  open: false,
  blocks: ({ output }) => [{ type: "markdown", text: output }],
});
