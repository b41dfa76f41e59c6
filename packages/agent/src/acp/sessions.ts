import { RequestError } from "@agentclientprotocol/sdk";
import type { Fields } from "#model";
import { asFields, asList, asString, asText } from "#text";
import { needsLogin } from "./agent-failure";

/**
 * Claude Code's adapter says how a background job ended, and when a turn begins and ends, only to a client that asks.
 * Other agents ignore this.
 */
const SESSION_EXTRAS = {
  claudeCode: {
    emitRawSDKMessages: [
      { type: "system", subtype: "task_notification" },
      { type: "system", subtype: "init" },
      { type: "result" },
    ],
  },
};

export type Opening = {
  mcpServers: Fields[];
  /** Milliseconds for each answer. */
  timeout: number;
  /** A session to go on with. */
  sessionId?: string;
  /** Whether the screen has that session already, so that the agent's replay of it is not wanted. */
  isShown: boolean;
  /** Whether the folder's newest session goes before `sessionId`. */
  wantsLast: boolean;
  /** What to run instead, should the program not answer. */
  instead?: string;
};

/** What opening a session needs of its host. */
type Peer = {
  name: string;
  cwd: string;
  capabilities: Fields;
  request(method: string, parameters: Fields): Promise<Fields>;
  warn(text: string): void;
  /** Sets whether the agent's updates are kept off the screen. */
  mute(isMuted: boolean): void;
};

/** Agents list their newest sessions first, so a long list need not be read to its end. */
const MOST_PAGES = 5;

/** The id of a folder's newest session, by the agent's own `session/list`. */
async function newestSession(
  cwd: string,
  list: (parameters: Fields) => Promise<Fields>,
): Promise<string | undefined> {
  const sessions: Fields[] = [];
  let cursor: string | undefined;
  for (let page = 0; page < MOST_PAGES; page += 1) {
    const answer = await list({ cwd, cursor });
    sessions.push(...asList(answer.sessions).map(asFields));
    cursor = asString(answer.nextCursor);
    if (!cursor) break;
  }
  const timeOf = ({ updatedAt }: Fields): number => Date.parse(asText(updatedAt)) || 0;
  const [newest] = sessions
    .filter((session) => session.cwd === cwd)
    .toSorted((one, other) => timeOf(other) - timeOf(one));
  return asString(newest?.sessionId);
}

/** An agent must say that it takes the servers which are reached by an address. */
function usableServers(servers: readonly Fields[], peer: Peer): Fields[] {
  const isUsable = ({ type }: Fields): boolean =>
    type === undefined || asFields(peer.capabilities.mcpCapabilities)[asText(type)] === true;
  for (const { name, type } of servers.filter((server) => !isUsable(server)))
    peer.warn(`${peer.name} takes no ${type} MCP server, so "${name}" is left out.`);
  return servers.filter(isUsable);
}

async function earlierSession(opening: Opening, peer: Peer): Promise<string | undefined> {
  if (!opening.wantsLast) return opening.sessionId;
  const list = (parameters: Fields): Promise<Fields> => peer.request("session/list", parameters);
  const canList = asFields(peer.capabilities.sessionCapabilities).list;
  const id = canList ? await newestSession(peer.cwd, list) : opening.sessionId;
  if (id === undefined)
    peer.warn(`Found no earlier session of ${peer.name} in this folder, so this is a new one.`);
  return id;
}

/** Goes on with the session that is wanted, or else opens a new one. Gives its id, which a faulty agent leaves empty. */
export async function openSession(opening: Opening, peer: Peer): Promise<string> {
  const { isShown } = opening;
  const { loadSession, sessionCapabilities } = peer.capabilities;
  const mcpServers = usableServers(opening.mcpServers, peer);
  const parameters = { cwd: peer.cwd, mcpServers, _meta: SESSION_EXTRAS };
  const sessionId = await earlierSession(opening, peer);
  if (sessionId !== undefined) {
    const canResume = asFields(sessionCapabilities).resume && (isShown || !loadSession);
    try {
      if (!canResume && !loadSession) throw new RequestError(-32_601, "it cannot load a session");
      peer.mute(isShown);
      await peer.request(canResume ? "session/resume" : "session/load", {
        ...parameters,
        sessionId,
      });
      return sessionId;
    } catch (error) {
      if (!(error instanceof RequestError) || needsLogin(error)) throw error;
      const lost = isShown ? "the turns above" : "its earlier session";
      peer.warn(`${peer.name} starts afresh, and knows nothing of ${lost}: ${error.message}.`);
    }
  }
  peer.mute(false);
  return asText((await peer.request("session/new", parameters)).sessionId);
}
