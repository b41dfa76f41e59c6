import { basename, resolve } from "node:path";
import type { Agent } from "#model";
import { Failure } from "#system";
import { Relay, recalled } from "../relay";
import type { Host } from "./host";
import { wayIn } from "./known-agents";
import type { McpServer } from "./mcp-servers";
import { protocolServers } from "./mcp-servers";

export type AcpOptions = {
  /** Default: the current folder. */
  cwd?: string;
  /** The id of an earlier session of the agent's, to load and show. */
  session?: string;
  /** Loads the folder's newest session instead, where the agent lists its sessions. Default: false. */
  last?: boolean;
  /** MCP servers for the agent to connect to, by name. */
  mcpServers?: Readonly<Record<string, McpServer>>;
  /** Milliseconds for the agent to open a session. Default: 60,000, as a first run may have to install things. */
  startTimeout?: number;
  /** Is told the id of the agent's session at the start of each turn. */
  onTurn?(sessionId: string): void;
};

/** An Agent Client Protocol agent, as a process. No shell reads the arguments. One that has died is started again. */
export function acpAgent(
  command: string,
  parameters: readonly string[] = [],
  options: AcpOptions = {},
): Agent {
  const cwd = resolve(options.cwd ?? ".");
  const mcpServers = protocolServers(options.mcpServers);
  const relay = new Relay();
  /** The earlier session that the options name. It is wanted until the user leaves it. */
  let wanted: Pick<AcpOptions, "session" | "last"> = options;
  /** The session that is on the screen. */
  let shown: string | undefined;
  let starting: Promise<Host> | undefined;
  let newest: Host | undefined;
  let death: Failure | undefined;
  let isInTurn = false;
  let isClosed = false;

  async function start(history: readonly unknown[]): Promise<Host> {
    // Started as it is, such an agent would take our greeting for a prompt.
    const instead = wayIn(command, parameters);
    if (instead)
      throw new Failure(
        `${command} does not speak the Agent Client Protocol by itself. Run ${instead}.`,
      );
    const { AgentProcess } = await import("./agent-process");
    const [child, { Host }] = await Promise.all([
      AgentProcess.start([command, ...parameters], cwd),
      import("./host"),
    ]);
    shown ??= recalled(history, "acpSession");
    const host = new Host(basename(command), child, relay, cwd);
    newest = host;
    if (isClosed) await host.close();
    await host.open({
      mcpServers,
      timeout: options.startTimeout ?? 60_000,
      sessionId: shown ?? wanted.session,
      isShown: shown !== undefined,
      wantsLast: shown === undefined && wanted.last === true,
      instead: wayIn(basename(command), parameters),
    });
    death = undefined;
    if (host.sessionId && host.sessionId !== shown)
      relay.push([{ type: "history", data: { acpSession: host.sessionId } }]);
    shown = host.sessionId || shown;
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
        if (context.signal.aborted) return;
        options.onTurn?.(host.sessionId);
        await host.prompt(message, context.signal);
      } finally {
        isInTurn = false;
      }
    });
  agent.open = async (link) => {
    relay.link = link;
    await connect(link.history);
  };
  agent.stop = stop;
  agent.reset = async (history) => {
    await stop();
    shown = undefined;
    wanted = {};
    await connect(history);
  };
  agent.nextMode = () => starting !== undefined && newest?.settings.nextMode() === true;
  agent.close = async () => {
    isClosed = true;
    await stop();
    if (death) throw death;
  };
  return agent;
}
