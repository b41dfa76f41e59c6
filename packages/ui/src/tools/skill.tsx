import { defineToolAnimation, Markdown } from "../kit";
import { asText } from "./support";

export type SkillShape = { input: { name: string; args?: string }; metadata: object };

export const SkillTool = defineToolAnimation<SkillShape>({
  name: "skill",
  color: "flamingo",
  icons: { nerd: ["\uf0d0", "\uf005"], unicode: ["✧", "✦"], ascii: ["s", "S"] },
  motion: "shimmer",
  subject: ({ name, args }) => `${asText(name)} ${asText(args)}`,
  summary: () => "loaded",
  open: false,
  body: (props) => <Markdown text={props.output} />,
});
