import { basename, resolve } from "node:path";
import type { SessionEvent } from "../../../../packages/model/src";
import type { Failure } from "../failure";
import { formatNamed } from "../input/open-input";
import { AgentProcess } from "./agent-process";
import { Host } from "./host";

export type AgentOptions = {
  /** The program and its arguments. No shell reads them. */
  command: string[];
  cwd: string;
  /** Every event has `at`. The last one is `end`, once the agent has been closed or has died. */
  onEvents(events: SessionEvent[]): void;
  /** Closes the agent. Before the session is open, `startAgent` rejects with its reason. */
  signal?: AbortSignal;
  /** Milliseconds for the agent to open a session. Default: 60,000, as a first run may have to install things. */
  startTimeout?: number;
};

export type AgentHost = {
  /**
   * Resolves when the turn ends, is cancelled or is closed. Rejects with a `Failure` where the agent dies, or answers
   * with an error, after which another prompt may still work. During a turn, it waits for that turn.
   */
  prompt(text: string): Promise<void>;
  /** Asks the agent to end its turn, and answers its open permission requests as cancelled. */
  cancel(): void;
  /** Does nothing unless that call waits for approval and offers that option. */
  answer(callId: string, optionId: string): void;
  /** Picks the option to reject once or, where there is none, answers as cancelled. */
  reject(callId: string): void;
  /** Ends the agent and everything that it started. It may be called more than once. */
  close(): Promise<void>;
  /** Resolves if the agent dies. After `close` it never settles. */
  failed: Promise<Failure>;
};

/** Starts an Agent Client Protocol agent and opens a session. An agent that cannot do that gives a `Failure`. */
export async function startAgent(options: AgentOptions): Promise<AgentHost> {
  const { command, signal } = options;
  const cwd = resolve(options.cwd);
  const adapter = formatNamed("acp").create();
  signal?.throwIfAborted();
  const agent = await AgentProcess.start(command, cwd);
  const host = new Host(basename(command[0] ?? ""), agent, adapter, options.onEvents);
  if (signal?.aborted) await host.close();
  signal?.addEventListener("abort", () => void host.close(), { once: true });
  await host.open(cwd, options.startTimeout ?? 60_000);
  signal?.throwIfAborted();
  return {
    prompt: (text) => host.prompt(text),
    cancel: () => host.cancel(),
    answer: (callId, optionId) => host.answer(callId, optionId),
    reject: (callId) => host.reject(callId),
    close: () => host.close(),
    failed: host.failed,
  };
}
