import type { SessionEvent } from "../../../../packages/model/src";
import { onExitSignal } from "../../../../packages/ui/src/internal";
import { Failure } from "../failure";
import { type AgentHost, startAgent } from "../host";
import { createEventQueue } from "../host/queue";
import type { Recorder } from "../host/recorder";
import { createRecorder } from "../host/recorder";
import type { OutputOptions } from "../options";
import { checkDestination } from "../output/destination";
import { printSession, usesScreen } from "../output/mode";
import { isPiped } from "./view";

export type RunOptions = OutputOptions & { prompt?: string; record?: string; plugin?: string[] };

const REJECTED = "Rejected a permission request: there is no interactive screen to approve it on.";

/** One turn with nobody to ask, so nothing is approved. */
async function runUnattended(
  command: string[],
  prompt: string,
  options: RunOptions,
  recorder?: Recorder,
): Promise<void> {
  const queue = createEventQueue();
  const stop = new AbortController();
  let host: AgentHost | undefined;
  const onEvents = (events: SessionEvent[]): void => {
    const requests = events.flatMap((event) =>
      event.type === "permission" && event.answer === undefined ? [event] : [],
    );
    const all = [
      ...events,
      ...requests.map(({ at }): SessionEvent => ({ type: "notice", level: "warning", text: REJECTED, at })),
    ];
    recorder?.write(all);
    queue.push(all);
    // The host learns of a request just after its events have gone out.
    for (const { id } of requests) setImmediate(() => host?.reject(id));
  };
  onExitSignal(() => stop.abort());
  try {
    host = await startAgent({ command, cwd: process.cwd(), onEvents, signal: stop.signal });
  } catch (error) {
    if (stop.signal.aborted) return;
    throw error;
  }
  recorder?.begin();
  const printing = printSession(queue.batches, options);
  try {
    await host.prompt(prompt);
  } finally {
    await host.close();
    await printing;
  }
}

export async function run(command: string[], options: RunOptions): Promise<void> {
  const isAttended = usesScreen(options);
  const prompt = options.prompt ?? (isPiped() ? (await Bun.stdin.text()).trim() : "");
  if (!isAttended && !prompt)
    throw new Failure("With no interactive screen, run needs --prompt, or a prompt on standard input.", 2);
  const { record, plugin = [] } = options;
  if (record !== undefined) checkDestination(record, "--record", ["-", ...plugin, ...command]);
  let warn = (text: string): void => void process.stderr.write(`toolglow: ${text}\n`);
  const onFailure = ({ message }: Failure): void => warn(`${message} The recording has stopped.`);
  const recorder = record === undefined ? undefined : createRecorder(record, onFailure);
  try {
    if (!isAttended) return await runUnattended(command, prompt, options, recorder);
    const session = (await import("../../../../packages/ui/src")).createSession();
    warn = (text) => session.dispatch({ type: "notice", level: "error", text });
    await (await import("../screens/run-screen")).runScreen(command, prompt, options, session, recorder);
  } finally {
    recorder?.close();
  }
}
