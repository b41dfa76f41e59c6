import { acpAgent, runAgent, standardCommands } from "#agent";
import type { CommandOptions } from "#agent/internal";
import { isPiped } from "#agent/internal";
import { Failure } from "#system";
import { HostedNote } from "../input/board/hosted-note";
import { leaveWithLauncher } from "../launcher";
import type { OutputOptions } from "../options";
import { checkDestination } from "../output/destination";
import { openPrinter, usesScreen } from "../output/mode";

export type RunFlags = OutputOptions & {
  prompt?: string;
  record?: string;
  resume?: string;
  plugin?: string[];
};

export async function run([command = "", ...parameters]: string[], flags: RunFlags): Promise<void> {
  const { record, resume, theme, motion, glyphs, inline, plugin = [] } = flags;
  const isAttended = usesScreen(flags);
  if (record !== undefined)
    checkDestination(record, "--record", ["-", ...plugin, command, ...parameters]);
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
  await runAgent(acpAgent(command, parameters), options).finally(() => note.remove());
}
