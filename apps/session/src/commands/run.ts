import { readFileSync } from "node:fs";
import type { AcpOptions } from "#agent";
import { acpAgent, runAgent, standardCommands } from "#agent";
import type { CommandOptions } from "#agent/internal";
import { isPiped } from "#agent/internal";
import { Failure, systemCause } from "#system";
import { asFields, oneLine } from "#text";
import { HostedNote } from "../input/board/hosted-note";
import { leaveWithLauncher } from "../launcher";
import type { OutputOptions } from "../options";
import { checkDestination } from "../output/destination";
import { openPrinter, usesScreen } from "../output/mode";
import { lastHosted } from "./last-hosted";

export type RunFlags = OutputOptions & {
  prompt?: string;
  record?: string;
  resume?: string;
  last?: boolean;
  mcpConfig?: string;
  plugin?: string[];
};

function readMcpServers(file: string): AcpOptions["mcpServers"] {
  try {
    const { mcpServers } = asFields(JSON.parse(readFileSync(file, "utf8")));
    if (mcpServers === undefined) throw new Error('it has no "mcpServers"');
    return mcpServers as AcpOptions["mcpServers"];
  } catch (error) {
    throw new Failure(`Cannot read ${oneLine(file)}: ${systemCause(error)}.`, 2);
  }
}

function acpOptions(words: readonly string[], { last, resume, mcpConfig }: RunFlags): AcpOptions {
  if (last && resume !== undefined) throw new Failure("Give --last or --resume, not both.", 2);
  const hosted = lastHosted(words);
  return {
    last,
    session: last ? hosted.read() : undefined,
    mcpServers: mcpConfig === undefined ? undefined : readMcpServers(mcpConfig),
    onTurn: hosted.write,
  };
}

/** `toolglow run`: hosts an Agent Client Protocol agent. */
export async function run([command = "", ...parameters]: string[], flags: RunFlags): Promise<void> {
  const { record, resume, theme, motion, glyphs, inline, plugin = [] } = flags;
  const isAttended = usesScreen(flags);
  if (record !== undefined)
    checkDestination(record, "--record", [
      "-",
      flags.mcpConfig ?? "-",
      ...plugin,
      command,
      ...parameters,
    ]);
  const prompt = flags.prompt ?? (isPiped() ? (await Bun.stdin.text()).trim() : "");
  if (!isAttended && !prompt)
    throw new Failure(
      "With no interactive screen, run needs --prompt, or a prompt on standard input.",
      2,
    );
  const printer = isAttended ? undefined : await openPrinter(flags);
  const note = new HostedNote(command, record);
  const options: CommandOptions = {
    prompt,
    record,
    resume,
    theme,
    motion,
    glyphs,
    inline,
    printer,
    fallbackCommands: standardCommands,
    onRestoration: leaveWithLauncher,
    onConversation: (conversation) => note.follow(conversation),
  };
  await runAgent(
    acpAgent(command, parameters, acpOptions([command, ...parameters], flags)),
    options,
  ).finally(() => note.remove());
}
