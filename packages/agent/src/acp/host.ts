import {
  type ClientConnection,
  client,
  PROTOCOL_VERSION,
  RequestError,
} from "@agentclientprotocol/sdk";
import type { Fields, SessionEvent } from "#model";
import { formatDuration } from "#model";
import { TOO_DEEP, TOO_LONG } from "#sources/internal";
import { Failure } from "#system";
import { asFields, asText, oneLine } from "#text";
import { version } from "../../../../package.json";
import type { Relay } from "../relay";
import { agentFailure, needsLogin, refusal } from "./agent-failure";
import type { AgentProcess } from "./agent-process";
import { pickLogin } from "./login";
import { Narrator } from "./narrator";
import { OwnTurns } from "./own-turns";
import { AgentRequests } from "./requests";
import type { Opening } from "./sessions";
import { openSession } from "./sessions";
import { AgentSettings } from "./settings";
import { usageEvents } from "./usage";
import { Wire } from "./wire";
import { within } from "./within";

/** How long the last output of an agent that has gone may take to arrive. */
const DRAIN_MILLISECONDS = 500;

/** After this long with no answer to our greeting, the user is told that there may never be one. */
const DOUBT_MILLISECONDS = 5000;

/** One session with one agent process. */
export class Host {
  sessionId = "";
  /** Resolves if the agent dies. After `close` it never settles. */
  readonly failed: Promise<Failure>;

  readonly settings = new AgentSettings({
    send: (method, parameters) =>
      this.#request(method, { ...parameters, sessionId: this.sessionId }),
    emit: (event) => this.relay.push([event]),
  });
  readonly #requests: AgentRequests;
  readonly #ownTurns: OwnTurns;
  readonly #narrator: Narrator;
  readonly #wire: Wire;
  readonly #connection: ClientConnection;
  #loginMethods: unknown;

  #isClosing = false;
  #ended?: Promise<void>;
  /** What the last failure said of the agent. */
  #problem?: string;

  constructor(
    private readonly name: string,
    private readonly agent: AgentProcess,
    private readonly relay: Relay,
    private readonly cwd: string,
  ) {
    this.#ownTurns = new OwnTurns(relay, this.#cancel);
    this.#narrator = new Narrator(agent, relay, this.settings, this.#ownTurns);
    const show = (message: Fields): SessionEvent[] => this.#narrator.show(message);
    this.#requests = new AgentRequests(relay, cwd, {
      show,
      write: (message) => {
        agent.write(`${JSON.stringify(message)}\n`);
        show(message);
      },
    });
    this.#wire = new Wire(agent, {
      onReceived: (message) => this.#requests.take(message) || !show(message),
      onSent: show,
      onSkip: ({ cause }) => {
        if (cause === TOO_LONG || cause === TOO_DEEP)
          this.#warn(`Skipped a message from the agent: ${cause}.`);
      },
    });
    this.#connection = client({ name: "toolglow" }).connect(this.#wire.stream);
    this.failed = new Promise((resolve) =>
      Promise.race([agent.exited, this.#connection.closed]).then(() => this.#die(resolve)),
    );
  }

  /** Opens the session. Where that fails, the agent is stopped. */
  async open(opening: Opening): Promise<void> {
    try {
      const clientCapabilities = this.relay.link?.isAttended ? { elicitation: { form: {} } } : {};
      const hello = {
        protocolVersion: PROTOCOL_VERSION,
        clientCapabilities,
        clientInfo: { name: "toolglow", version },
      };
      const doubt = setTimeout(() => this.#doubt(opening), DOUBT_MILLISECONDS);
      const { protocolVersion, authMethods, agentCapabilities } = await this.#requestWithin(
        opening.timeout,
        "initialize",
        hello,
      ).finally(() => clearTimeout(doubt));
      if (protocolVersion !== PROTOCOL_VERSION) {
        throw this.#failure(
          `speaks version ${asText(protocolVersion) || "unknown"} of the protocol, and toolglow ${PROTOCOL_VERSION}`,
        );
      }
      this.#loginMethods = authMethods;
      await this.#withLogin(() => this.#openSession(opening, asFields(agentCapabilities)));
    } catch (error) {
      if (this.#isClosing) return;
      if (!(error instanceof RequestError || error instanceof Failure)) throw await this.failed;
      await this.close();
      // Its last words on stderr come as it stops.
      throw this.#failure(
        error instanceof RequestError
          ? refusal(error, "open a session", this.#loginMethods)
          : (this.#problem ?? error.message),
      );
    }
  }

  async prompt(text: string, signal: AbortSignal): Promise<void> {
    const { sessionId } = this;
    signal.addEventListener("abort", this.#cancel);
    this.#ownTurns.isPrompted = true;
    try {
      const result = await this.#withLogin(() =>
        this.#request("session/prompt", { sessionId, prompt: [{ type: "text", text }] }),
      );
      this.relay.push(usageEvents(result));
    } catch (error) {
      if (this.#isClosing) return;
      throw error instanceof RequestError
        ? this.#failure(refusal(error, "finish the turn", this.#loginMethods))
        : await this.failed;
    } finally {
      this.#ownTurns.isPrompted = false;
      signal.removeEventListener("abort", this.#cancel);
    }
  }

  /** Ends the agent and everything that it started. It may be called more than once. */
  close(): Promise<void> {
    this.#isClosing ||= this.#ended === undefined;
    return this.#end();
  }

  /** It fails only where the agent has gone, which `failed` reports. */
  readonly #cancel = (): void =>
    void this.#connection.agent
      .notify("session/cancel", { sessionId: this.sessionId })
      .catch(() => {});

  async #request(method: string, parameters: Fields): Promise<Fields> {
    return asFields(await this.#connection.agent.request(method, parameters));
  }

  async #requestWithin(timeout: number, method: string, parameters: Fields): Promise<Fields> {
    const answer = await within(timeout, this.#request(method, parameters));
    if (answer) return answer;
    throw this.#failure(`did not answer within ${formatDuration(timeout)}${this.#hint()}`);
  }

  /** Where the agent wants a login that it can run itself, lets the user pick one and tries again. */
  async #withLogin<Result>(attempt: () => Promise<Result>): Promise<Result> {
    try {
      return await attempt();
    } catch (error) {
      if (!needsLogin(error)) throw error;
      const method = await pickLogin(this.name, this.#loginMethods, this.relay);
      if (!method) throw error;
      await this.#request("authenticate", { methodId: method.id });
      return attempt();
    }
  }

  #doubt({ instead }: Opening): void {
    const advice = instead ? `Run ${instead}.` : "If it is still starting, wait.";
    const text = `${this.name} has not answered, so it may not speak the Agent Client Protocol. ${advice}`;
    // With no screen, nothing is printed of a session until it has opened.
    if (this.relay.link?.isAttended) this.#warn(text);
    else process.stderr.write(`toolglow: ${oneLine(text)}\n`);
  }

  async #openSession(opening: Opening, capabilities: Fields): Promise<void> {
    this.sessionId = await openSession(opening, {
      name: this.name,
      cwd: this.cwd,
      capabilities,
      request: (method, parameters) => this.#requestWithin(opening.timeout, method, parameters),
      warn: (text) => this.#warn(text),
      mute: (isMuted) => {
        this.#narrator.isMuted = isMuted;
      },
    });
    if (!this.sessionId) throw this.#failure("opened a session with no id");
  }

  #warn(text: string): void {
    this.relay.push([{ type: "notice", level: "warning", text }]);
  }

  async #die(report: (failure: Failure) => void): Promise<void> {
    if (this.#isClosing) return;
    const exit = within(DRAIN_MILLISECONDS, this.agent.exited);
    await this.#end();
    const when = this.sessionId ? "" : " before it opened a session";
    report(this.#failure(`${(await exit) ?? "closed its output"}${when}${this.#hint()}`));
  }

  #end(): Promise<void> {
    this.#ended ??= (async () => {
      await this.agent.stop();
      await within(DRAIN_MILLISECONDS, this.#connection.closed);
      this.#connection.close();
      this.agent.output.destroy();
      this.#requests.withdrawAll();
      this.#ownTurns.end();
    })();
    return this.#ended;
  }

  #hint(): string {
    return this.#wire.isForeign ? ". What it printed is not the Agent Client Protocol" : "";
  }

  #failure(problem: string): Failure {
    this.#problem = problem;
    return agentFailure(this.name, problem, this.agent.stderrEnd());
  }
}
