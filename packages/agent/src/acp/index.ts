import { basename, resolve } from "node:path";
import type { Agent } from "#model";
import type { Failure } from "#system";
import { Relay, recalled } from "../relay";
import type { Host } from "./host";

export type AcpOptions = {
  /** Default: the current folder. */
  cwd?: string;
  /** The id of an earlier session of the agent's, to load and show. */
  session?: string;
  /** Milliseconds for the agent to open a session. Default: 60,000, as a first run may have to install things. */
  startTimeout?: number;
};

/** An Agent Client Protocol agent, as a process. No shell reads the arguments. One that has died is started again. */
export function acpAgent(
  command: string,
  parameters: readonly string[] = [],
  options: AcpOptions = {},
): Agent {
  const cwd = resolve(options.cwd ?? ".");
  const relay = new Relay();
  let starting: Promise<Host> | undefined;
  let newest: Host | undefined;
  let death: Failure | undefined;
  let isInTurn = false;
  let isClosed = false;

  async function start(history: readonly unknown[]): Promise<Host> {
    const { AgentProcess } = await import("./agent-process");
    const [child, { Host }] = await Promise.all([
      AgentProcess.start([command, ...parameters], cwd),
      import("./host"),
    ]);
    const shown = newest?.sessionId || recalled(history, "acpSession");
    const host = new Host(basename(command), child, relay);
    newest = host;
    if (isClosed) await host.close();
    await host.open({
      cwd,
      timeout: options.startTimeout ?? 60_000,
      sessionId: shown ?? options.session,
      isShown: shown !== undefined,
    });
    death = undefined;
    if (host.sessionId && host.sessionId !== shown)
      relay.push([{ type: "history", data: { acpSession: host.sessionId } }]);
    void host.failed.then((failure) => {
      starting = undefined;
      death = failure;
      if (!isInTurn) relay.push([{ type: "notice", level: "error", text: failure.message }]);
    });
    return host;
  }

  function connect(history: readonly unknown[]): Promise<Host> {
    starting ??= start(history).catch((error) => {
      starting = undefined;
      throw error;
    });
    return starting;
  }

  async function stop(): Promise<void> {
    starting = undefined;
    await newest?.close();
  }

  const agent: Agent = (message, context) =>
    relay.during(context, async () => {
      isInTurn = true;
      try {
        const host = await connect(context.history);
        if (!context.signal.aborted) await host.prompt(message, context.signal);
      } finally {
        isInTurn = false;
      }
    });
  agent.open = async (link) => {
    relay.link = link;
    await connect(link.history);
  };
  agent.stop = stop;
  agent.close = async () => {
    isClosed = true;
    await stop();
    if (death) throw death;
  };
  return agent;
}
