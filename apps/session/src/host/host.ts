import { type ClientConnection, client, methods, PROTOCOL_VERSION, RequestError } from "@agentclientprotocol/sdk";
import { version } from "../../../../package.json";
import type { Fields, SessionEvent } from "../../../../packages/model/src";
import { asFields, asText, formatDuration } from "../../../../packages/model/src";
import type { Adapter } from "../../../../packages/sources/src/internal";
import { TOO_DEEP, TOO_LONG } from "../../../../packages/sources/src/internal";
import type { Failure } from "../failure";
import { agentFailure, refusal } from "./agent-failure";
import { type AgentProcess, within } from "./agent-process";
import { Permissions } from "./permissions";
import { Wire } from "./wire";

/** How long the last output of an agent that has gone may take to arrive. */
const DRAIN_MILLISECONDS = 500;

/** Claude Code's adapter says how a background job ended only to a client that asks. Other agents ignore this. */
const SESSION_EXTRAS = { claudeCode: { emitRawSDKMessages: [{ type: "system", subtype: "task_notification" }] } };

/** One session with one agent process. */
export class Host {
  readonly #name: string;
  readonly #agent: AgentProcess;
  readonly #adapter: Adapter;
  readonly #onEvents: (events: SessionEvent[]) => void;
  readonly #permissions = new Permissions({
    read: (message) => this.#adapter.push(message),
    emit: (events) => this.#emit(events),
    respond: (id, result) => {
      const response = { jsonrpc: "2.0", id, result };
      this.#agent.write(`${JSON.stringify(response)}\n`);
      this.#show(response);
    },
  });
  readonly #wire: Wire;
  readonly #connection: ClientConnection;
  readonly #death = Promise.withResolvers<Failure>();
  #sessionId = "";
  #loginMethods: unknown;
  #lastTurn?: Promise<void>;
  #turn?: { isCancelled: boolean };
  #isClosing = false;
  #hasEnded = false;
  #ended?: Promise<void>;

  constructor(name: string, agent: AgentProcess, adapter: Adapter, onEvents: (events: SessionEvent[]) => void) {
    this.#name = name;
    this.#agent = agent;
    this.#adapter = adapter;
    this.#onEvents = onEvents;
    this.#wire = new Wire(agent, {
      onReceived: (message) => this.#receive(message),
      onSent: (message) => this.#show(message),
      onSkip: ({ cause }) => {
        if (cause !== TOO_LONG && cause !== TOO_DEEP) return;
        this.#emit([{ type: "notice", level: "warning", text: `Skipped a message from the agent: ${cause}.` }]);
      },
    });
    this.#connection = client({ name: "toolglow" }).connect(this.#wire.stream);
    void Promise.race([agent.exited, this.#connection.closed]).then(() => this.#die());
  }

  get failed(): Promise<Failure> {
    return this.#death.promise;
  }

  /** Opens the session. Where that fails, the agent is stopped. */
  async open(cwd: string, timeout: number): Promise<void> {
    const problem = await within(timeout, this.#handshake(cwd));
    if (this.#isClosing) return this.#end();
    if (problem === "") return;
    await this.close();
    throw this.#failure(problem ?? `did not answer within ${formatDuration(timeout)}${this.#hint()}`);
  }

  prompt(text: string): Promise<void> {
    const run = (): Promise<void> => this.#run(text);
    const turn: Promise<void> = (this.#lastTurn?.then(run, run) ?? run()).finally(() => {
      if (this.#lastTurn === turn) this.#lastTurn = undefined;
    });
    this.#lastTurn = turn;
    return turn;
  }

  cancel(): void {
    if (this.#turn && !this.#turn.isCancelled) {
      this.#turn.isCancelled = true;
      // It fails only where the agent has gone, which `failed` reports.
      this.#connection.agent.notify(methods.agent.session.cancel, { sessionId: this.#sessionId }).catch(() => {});
    }
    this.#permissions.cancelAll();
  }

  answer(callId: string, optionId: string): void {
    this.#permissions.answer(callId, optionId);
  }

  reject(callId: string): void {
    this.#permissions.reject(callId);
  }

  close(): Promise<void> {
    this.#isClosing ||= this.#ended === undefined;
    return this.#end();
  }

  /** Resolves to what went wrong, or to an empty string. */
  async #handshake(cwd: string): Promise<string> {
    const { agent } = this.#connection;
    try {
      const clientInfo = { name: "toolglow", version };
      const request = { protocolVersion: PROTOCOL_VERSION, clientCapabilities: {}, clientInfo };
      const { protocolVersion, authMethods } = asFields(await agent.request(methods.agent.initialize, request));
      if (protocolVersion !== PROTOCOL_VERSION) {
        return `speaks version ${asText(protocolVersion) || "unknown"} of the protocol, and toolglow ${PROTOCOL_VERSION}`;
      }
      this.#loginMethods = authMethods;
      const session = asFields(
        await agent.request(methods.agent.session.new, { cwd, mcpServers: [], _meta: SESSION_EXTRAS }),
      );
      this.#sessionId = asText(session.sessionId);
      return this.#sessionId ? "" : "opened a session with no id";
    } catch (error) {
      if (error instanceof RequestError) return refusal(error, "open a session", this.#loginMethods);
      if (this.#isClosing) return "";
      throw await this.failed;
    }
  }

  async #run(text: string): Promise<void> {
    if (this.#isClosing) return;
    this.#turn = { isCancelled: false };
    try {
      const prompt = [{ type: "text" as const, text }];
      await this.#connection.agent.request(methods.agent.session.prompt, { sessionId: this.#sessionId, prompt });
    } catch (error) {
      if (this.#isClosing) return;
      if (!(error instanceof RequestError)) throw await this.failed;
      // Some agents end a cancelled turn with an error.
      if (!this.#turn.isCancelled) throw this.#failure(refusal(error, "finish the turn", this.#loginMethods));
    } finally {
      this.#turn = undefined;
    }
  }

  #receive(message: Fields): boolean {
    if (message.method === methods.client.session.requestPermission && "id" in message) {
      this.#permissions.receive(message);
      if (this.#turn?.isCancelled) this.#permissions.cancel(message.id);
      return true;
    }
    if (message.method === "$/cancel_request") this.#permissions.cancel(asFields(message.params).requestId);
    else this.#show(message);
    return false;
  }

  #show(message: Fields): void {
    this.#emit(this.#adapter.push(message));
  }

  #emit(events: SessionEvent[]): void {
    if (events.length === 0 || this.#hasEnded) return;
    if (events.some((event) => event.type === "tool")) this.#agent.noteActivity();
    const at = Date.now();
    this.#onEvents(events.map((event) => ({ ...event, at })));
  }

  async #die(): Promise<void> {
    if (this.#isClosing) return;
    const exit = within(DRAIN_MILLISECONDS, this.#agent.exited);
    await this.#end();
    const when = this.#sessionId ? "" : " before it opened a session";
    this.#death.resolve(this.#failure(`${(await exit) ?? "closed its output"}${when}${this.#hint()}`));
  }

  #end(): Promise<void> {
    this.#ended ??= (async () => {
      await this.#agent.stop();
      await within(DRAIN_MILLISECONDS, this.#connection.closed);
      this.#connection.close();
      this.#agent.output.destroy();
      this.#emit([...(this.#adapter.finish?.() ?? []), { type: "end" }]);
      this.#hasEnded = true;
    })();
    return this.#ended;
  }

  #hint(): string {
    return this.#wire.isForeign ? ". What it printed is not the Agent Client Protocol" : "";
  }

  #failure(problem: string): Failure {
    return agentFailure(this.#name, problem, this.#agent.stderrEnd());
  }
}
