import type { SlashCommand } from "#model";
import { oneLine } from "#text";

function helpText(commands: readonly SlashCommand[]): string {
  const column = Math.max(...commands.map(({ name }) => name.length)) + 2;
  const lines = commands.map(({ name, description = "" }) =>
    `/${name.padEnd(column)}${oneLine(description)}`.trimEnd(),
  );
  return ["Commands", ...lines].join("\n");
}

export const quitCommand: SlashCommand = {
  name: "quit",
  description: "leave",
  run: (_argument, { quit }) => quit(),
};

/** `/help`, `/clear` and `/quit`, to list in `commands`. */
export const standardCommands: readonly SlashCommand[] = [
  {
    name: "help",
    description: "list the commands",
    run: (_argument, { commands, emit }) => emit({ type: "notice", text: helpText(commands) }),
  },
  {
    name: "clear",
    description: "start a new conversation",
    run: (_argument, { clear }) => clear(),
  },
  quitCommand,
];
