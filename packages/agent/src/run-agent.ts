import { text as readAll } from "node:stream/consumers";
import type { Agent, SessionState, SlashCommand } from "#model";
import { Failure } from "#system";
import type { RecordingOptions } from "./conversation/log";
import { loadScreen } from "./runtime/load-screen";
import type { AgentScreenOptions, Observing } from "./screen/agent-screen";
import { hasTerminal, isPiped } from "./terminal";
import type { Printer } from "./unattended";

export type RunOptions = AgentScreenOptions &
  RecordingOptions & {
    /** The first message. With no terminal it is the only one. Default: what is piped to standard input. */
    prompt?: string;
  };

/** What the command adds. */
export type CommandOptions = RunOptions &
  Observing & {
    printer?: Printer;
    /** These give way to the agent's own of the same name. */
    fallbackCommands?: readonly SlashCommand[];
    onRestoration?(codes: string): void;
  };

/**
 * Gives an agent the terminal until the user quits, and resolves to the session. With no terminal it runs one turn as
 * plain text, and rejects what no policy allows. Rejects where the agent cannot start, or where that one turn fails.
 */
export async function runAgent(agent: Agent, given: RunOptions = {}): Promise<SessionState> {
  const options: CommandOptions = given;
  const { printer } = options;
  const isAttended = !printer && hasTerminal();
  const prompt = options.prompt ?? (isPiped() ? (await readAll(process.stdin)).trim() : "");
  if (!isAttended && !prompt)
    throw new Failure(
      "With no terminal, an agent needs a prompt: as an option, or on standard input.",
      2,
    );

  if (!isAttended) {
    const { plainPrinter, runUnattended } = await import("./unattended");
    return runUnattended(agent, prompt, printer ?? plainPrinter(options), options);
  }
  const { runAgentScreen } = await loadScreen();
  return runAgentScreen(agent, { ...options, prompt });
}
