import { asNumber, asText, formatCount, joinShellWords, revealText } from "#model";
import type { Block, BlockContext } from "../authoring";
import { countShownLines, defineToolAnimation } from "../authoring";

export type BashShape = {
  input: { command: string; description?: string };
  metadata: { exit?: number; jobExit?: number };
};

/** A command as it would be typed, also where it came as a list of words. */
export const commandText = (command: unknown): string =>
  Array.isArray(command) ? joinShellWords(command.map((word) => asText(word))) : asText(command);

/** The tail of a command's output. Opened, all of it, after the command with its hidden characters spelled out. */
export function commandBlocks(
  { input, output }: { input: { command?: unknown }; output: string },
  { open }: BlockContext,
): Block[] {
  const command = revealText(commandText(input.command));
  const typed: Block = {
    type: "code",
    text: command,
    lead: "$ ",
    language: "bash",
    repeatsSubject: !command.includes("<U+"),
  };
  return [...(open ? [typed] : []), { type: "output", text: output, head: 0, tail: 4 }];
}

export const BashTool = defineToolAnimation<BashShape>({
  name: "bash",
  color: "green",
  icons: { nerd: ["\uf120", "\uf105"], unicode: ["$", "❯"], ascii: ["$", ">"] },
  motion: "trace",
  look: ({ command }) =>
    /^(?:cd \S+ *&& *)?git\s/.test(commandText(command))
      ? {
          label: "git",
          color: "lavender",
          icons: { nerd: ["\uf126", "\uf1d3"], unicode: ["±", "∓"], ascii: ["Y", "y"] },
          spinner: "git_spinner",
        }
      : undefined,
  subject: ({ command, description }) => commandText(command).replace(/^git\s+/, "") || description,
  summary({ metadata, output }) {
    const lines = countShownLines(output);
    // Some agents report no exit code, and then there is none to show.
    const exit = asNumber(metadata.exit) === 0 ? ["exit 0"] : [];
    if (asNumber(metadata.jobExit)) exit.push(`its job exited ${metadata.jobExit}`);
    return [...exit, ...(lines > 0 ? [formatCount(lines, "line")] : [])].join(", ");
  },
  open: (state) => state.status === "running" && state.output !== "",
  blocks: commandBlocks,
});
