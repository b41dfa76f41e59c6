import { defineToolAnimation } from "../kit";
import { asNumber, CommandBody, commandText, countLines, formatCount } from "./support";

export type BashShape = { input: { command: string; description?: string }; metadata: { exit?: number } };

export const BashTool = defineToolAnimation<BashShape>({
  name: "bash",
  color: "green",
  icons: { nerd: ["\uf120", "\uf105"], unicode: ["$", "❯"], ascii: ["$", ">"] },
  motion: "cursor",
  look: ({ command }) =>
    /^(?:cd \S+ *&& *)?git\s/.test(commandText(command))
      ? {
          label: "git",
          color: "maroon",
          icons: { nerd: ["\uf126", "\uf1d3"], unicode: ["±", "∓"], ascii: ["Y", "y"] },
          motion: "wave",
          spinner: "git_spinner",
        }
      : undefined,
  subject: ({ command, description }) => commandText(command).replace(/^git\s+/, "") || description,
  summary({ metadata, output }) {
    const lines = countLines(output.trimEnd());
    // Some agents report no exit code, and then there is none to show.
    const exit = asNumber(metadata.exit) === 0 ? ["exit 0"] : [];
    return [...exit, ...(lines > 0 ? [formatCount(lines, "line")] : [])].join(", ");
  },
  open: (state) => state.status === "running" && state.output !== "",
  body: CommandBody,
});
