import { createProgram } from "../../apps/session/src/program";

/** The arguments of each `toolglow` command in a shell script. */
export function commandsIn(script: string): string[][] {
  const words =
    script.replaceAll("\\\n", " ").match(/"[^"]*"|'[^']*'|#.*|[|;&<>\n]|[^\s|;&<>]+/g) ?? [];
  const commands: string[][] = [[]];
  for (const word of words) {
    if (/^[|;&<>\n#]/.test(word)) commands.push([]);
    else commands.at(-1)?.push(word.replace(/^["']|["']$/g, ""));
  }
  return commands.flatMap((command) => {
    const start = command.findIndex((word) => !/^(?:\$|\w+=.*|npx|bunx|bun|x|-y)$/.test(word));
    return command[start] === "toolglow" ? [command.slice(start + 1)] : [];
  });
}

/** Parses the arguments as the command does, and runs nothing. Rejects where they are wrong. */
export async function parseOnly(args: readonly string[]): Promise<void> {
  const program = createProgram();
  for (const command of [program, ...program.commands]) {
    command.configureOutput({ writeOut() {}, writeErr() {} }).action(() => {});
    // Plugins would be loaded, and a page's are made up.
    command.on("option:plugin", () => command.setOptionValue("plugin", []));
  }
  // An unknown command would pass for a transcript's name.
  program.action((file?: string) => {
    if (file && /^[a-z][a-z-]*$/.test(file)) throw new Error(`"${file}" is no command.`);
  });
  await program.parseAsync(args, { from: "user" }).catch((error: { exitCode?: number }) => {
    if (error.exitCode !== 0) throw error;
  });
}
