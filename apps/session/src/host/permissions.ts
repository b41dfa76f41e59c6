import type { RequestPermissionResponse } from "@agentclientprotocol/sdk";
import type { Fields } from "../../../../packages/model/src/state";
import { asFields, asList, asString, asText } from "../../../../packages/model/src/values";

type Request = {
  message: Fields;
  callId: string;
  options: Fields[];
  isShown: boolean;
  response: PromiseWithResolvers<RequestPermissionResponse>;
};

const CANCELLED: RequestPermissionResponse = { outcome: { outcome: "cancelled" } };

/**
 * The permission requests that wait for the user. A call shows one at a time, so that an answer can only go to the
 * request that is on the screen.
 */
export class Permissions {
  readonly #show: (message: Fields) => void;
  /** By JSON-RPC id, until the response has been sent. */
  readonly #requests = new Map<unknown, Request>();

  constructor(show: (message: Fields) => void) {
    this.#show = show;
  }

  receive(message: Fields): void {
    const parameters = asFields(message.params);
    const callId = asText(asFields(parameters.toolCall).toolCallId);
    const options = asList(parameters.options).map(asFields);
    const request: Request = { message, callId, options, isShown: false, response: Promise.withResolvers() };
    this.#requests.set(message.id, request);
    // With no call to show it on, nobody could answer it.
    if (callId === "") request.response.resolve(CANCELLED);
    else this.#showNext(callId);
  }

  responseTo(requestId: unknown): Promise<RequestPermissionResponse> {
    return this.#requests.get(requestId)?.response.promise ?? Promise.resolve(CANCELLED);
  }

  responseSent(requestId: unknown): void {
    const request = this.#requests.get(requestId);
    this.#requests.delete(requestId);
    if (request) this.#showNext(request.callId);
  }

  answer(callId: string, optionId: string): void {
    const request = this.#first(callId);
    if (!request?.options.some((option) => option.optionId === optionId)) return;
    request.response.resolve({ outcome: { outcome: "selected", optionId } });
  }

  reject(callId: string): void {
    const request = this.#first(callId);
    const optionId = asString(request?.options.find((option) => option.kind === "reject_once")?.optionId);
    if (optionId === undefined) request?.response.resolve(CANCELLED);
    else this.answer(callId, optionId);
  }

  cancel(requestId: unknown): void {
    this.#requests.get(requestId)?.response.resolve(CANCELLED);
  }

  cancelAll(): void {
    for (const { response } of this.#requests.values()) response.resolve(CANCELLED);
  }

  #first(callId: string): Request | undefined {
    return this.#requests.values().find((request) => request.callId === callId);
  }

  #showNext(callId: string): void {
    const request = this.#first(callId);
    if (!request || request.isShown) return;
    request.isShown = true;
    this.#show(request.message);
  }
}
