import { text as readAll } from "node:stream/consumers";
import type { Agent, SessionState } from "#model";
import { Failure } from "#system";
import type { AgentRun } from "./conversation/conversation";
import { createRecorder } from "./recorder";
import { isSameFile, readRecording } from "./resume";
import { loadScreen } from "./runtime/load-screen";
import type { AgentScreenOptions } from "./screen/agent-screen";
import { hasTerminal, isPiped } from "./terminal";
import type { Printer } from "./unattended";

export type RunOptions = AgentScreenOptions & {
  /** The first message. With no terminal it is the only one. Default: what is piped to standard input. */
  prompt?: string;
  /** A file to save the session in, as events. */
  record?: string;
  /** A recording to go on from. With the same file as `record`, that is added to, and need not exist yet. */
  resume?: string;
};

/** What the command adds. */
export type CommandOptions = RunOptions & {
  printer?: Printer;
  onRestoration?(codes: string): void;
};

/**
 * Gives an agent the terminal until the user quits, and resolves to the session. With no terminal it runs one turn as
 * plain text, and rejects every request. Rejects where the agent cannot start, or where that one turn fails.
 */
export async function runAgent(agent: Agent, given: RunOptions = {}): Promise<SessionState> {
  const options: CommandOptions = given;
  const { record, resume, printer } = options;
  const isAttended = !printer && hasTerminal();
  const prompt = options.prompt ?? (isPiped() ? (await readAll(process.stdin)).trim() : "");
  if (!isAttended && !prompt)
    throw new Failure(
      "With no terminal, an agent needs a prompt: as an option, or on standard input.",
      2,
    );

  const earlier = resume === undefined ? [] : await readRecording(resume, resume === record);
  const isContinued = isSameFile(record, resume);
  const onFailure = ({ message }: Failure): void =>
    run.warn(`${message} The recording has stopped.`);
  const recorder =
    record === undefined ? undefined : createRecorder(record, onFailure, isContinued);
  if (!isContinued) recorder?.write(earlier);
  const run: AgentRun = {
    earlier,
    history: earlier.flatMap((event) => (event.type === "history" ? [event.data] : [])),
    record: (event) => recorder?.write([event]),
    onOpen: () => recorder?.begin(),
    warn: (text) => void process.stderr.write(`toolglow: ${text}\n`),
  };
  try {
    if (!isAttended) {
      const { plainPrinter, runUnattended } = await import("./unattended");
      return await runUnattended(agent, prompt, printer ?? plainPrinter(options), run);
    }
    const { runAgentScreen } = await loadScreen();
    return await runAgentScreen(agent, { ...options, prompt }, run);
  } finally {
    recorder?.close();
  }
}
