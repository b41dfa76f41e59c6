import type { RequestPermissionResponse } from "@agentclientprotocol/sdk";
import type { Fields, PermissionOption, SessionEvent } from "../../../../packages/model/src";
import { asFields, asText } from "../../../../packages/model/src";
import { NO_OPTION, rejectionAmong } from "../../../../packages/model/src/internal";

type Request = {
  message: Fields;
  /** The call as the agent names it. */
  subject: string;
  /** Set once it is shown. */
  shown?: { callId: string; options: readonly PermissionOption[] };
};

type Channel = {
  read(message: Fields): SessionEvent[];
  emit(events: SessionEvent[]): void;
  respond(id: unknown, response: RequestPermissionResponse): void;
};

const CANCELLED: RequestPermissionResponse = { outcome: { outcome: "cancelled" } };

/**
 * The permission requests that wait for the user. A call shows one at a time, so that an answer can only go to the
 * request that is on the screen. The SDK does not see them, as it refuses a request that leaves out a field.
 */
export class Permissions {
  /** By JSON-RPC id. */
  readonly #requests = new Map<unknown, Request>();

  constructor(private readonly channel: Channel) {}

  receive(message: Fields): void {
    const subject = asText(asFields(asFields(message.params).toolCall).toolCallId);
    this.#requests.set(message.id, { message, subject });
    this.#showNext(subject);
  }

  /** An id that the request does not offer counts as no choice, which is never an approval. */
  answer(callId: string, optionId: string): void {
    const request = this.#shownOn(callId);
    if (request?.shown?.options.some(({ id }) => id === optionId))
      this.#respond(request, { outcome: { outcome: "selected", optionId } });
    else if (request && optionId === NO_OPTION) this.#respond(request, CANCELLED);
  }

  reject(callId: string): void {
    this.answer(callId, rejectionAmong(this.#shownOn(callId)?.shown?.options ?? []));
  }

  cancel(requestId: unknown): void {
    const request = this.#requests.get(requestId);
    if (request) this.#respond(request, CANCELLED);
  }

  cancelAll(): void {
    for (const id of this.#requests.keys()) this.cancel(id);
  }

  #shownOn(callId: string): Request | undefined {
    return this.#requests.values().find(({ shown }) => shown?.callId === callId);
  }

  #respond({ message, subject }: Request, response: RequestPermissionResponse): void {
    this.#requests.delete(message.id);
    this.channel.respond(message.id, response);
    this.#showNext(subject);
  }

  #showNext(subject: string): void {
    const request = this.#requests.values().find((candidate) => candidate.subject === subject);
    if (!request || request.shown) return;
    const events = this.channel.read(request.message);
    const asked = events.find((event) => event.type === "permission");
    request.shown = { callId: asked?.id ?? "", options: asked?.options ?? [] };
    this.channel.emit(events);
    if (request.shown.options.length > 0 || !this.#requests.has(request.message.id)) return;
    const text = "The agent asked for approval but offered no option to pick, so the request was cancelled.";
    this.channel.emit([{ type: "notice", level: "warning", text }]);
    this.#respond(request, CANCELLED);
  }
}
