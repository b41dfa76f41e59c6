import type { Fields, SessionEvent } from "#model";
import { asFields, asText } from "#text";
import { fillForm } from "../form";
import type { Relay } from "../relay";
import { replacementBy } from "../replacement";

const CANCELLED = { outcome: { outcome: "cancelled" } };

type Channel = {
  /** Shows a message, and gives the events that it made. */
  show(message: Fields): SessionEvent[];
  write(message: Fields): void;
};

/** Puts an agent's requests to the user. The SDK does not see them, as it refuses one that leaves out a field. */
export class AgentRequests {
  /** By JSON-RPC id. */
  readonly #open = new Map<unknown, AbortController>();
  /** A call shows one request at a time, so that an answer can only go to the one that is on the screen. */
  readonly #newest = new Map<string, Promise<void>>();

  constructor(
    private readonly relay: Relay,
    private readonly cwd: string,
    private readonly channel: Channel,
  ) {}

  /** Says whether the message is a request that it will answer. */
  take(message: Fields): boolean {
    const parameters = asFields(message.params);
    if (message.method === "$/cancel_request") this.#open.get(parameters.requestId)?.abort();
    const isForm = message.method === "elicitation/create";
    if (!("id" in message) || (!isForm && message.method !== "session/request_permission"))
      return false;
    const withdrawal = new AbortController();
    this.#open.set(message.id, withdrawal);
    const answer = async (): Promise<void> => {
      const result = await (isForm
        ? this.#form(parameters, withdrawal.signal)
        : this.#approval(message, withdrawal.signal));
      this.#open.delete(message.id);
      this.channel.write({ jsonrpc: "2.0", id: message.id, result });
    };
    const subject = asText(asFields(parameters.toolCall).toolCallId);
    this.#newest.set(subject, this.#newest.get(subject)?.then(answer) ?? answer());
    return true;
  }

  withdrawAll(): void {
    for (const withdrawal of this.#open.values()) withdrawal.abort();
  }

  async #form(parameters: Fields, signal: AbortSignal): Promise<Fields> {
    await this.relay.delivered();
    return this.relay.ask ? fillForm(parameters, this.relay.ask, signal) : { action: "cancel" };
  }

  async #approval(message: Fields, signal: AbortSignal): Promise<Fields> {
    const events = this.channel.show(message);
    const { id, title, options = [] } = events.find((event) => event.type === "permission") ?? {};
    if (options.length === 0) {
      this.relay.push([
        {
          type: "notice",
          level: "warning",
          text: "The agent asked for approval but offered no option to pick, so the request was cancelled.",
        },
      ]);
      return CANCELLED;
    }
    const call = events.findLast((event) => event.type === "tool");
    const replacement = call && (await replacementBy(call, this.cwd));
    this.relay.push(replacement?.events ?? []);
    await this.relay.delivered();
    const answer = await this.relay.ask?.({
      id,
      title: replacement ? [replacement.note, title].filter(Boolean).join("\n") : title,
      options,
      signal,
      // The protocol has no place for a reason, and the agent must have it before it goes on.
      endsTurnForReason: true,
    });
    const optionId = answer?.option;
    return options.some((option) => option.id === optionId)
      ? { outcome: { outcome: "selected", optionId } }
      : CANCELLED;
  }
}
