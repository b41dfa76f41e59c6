import type { Fields, SessionEvent } from "#model";
import { asFields, asString, asText } from "#text";
import { CAUSES, cutShort, stoppedEarly } from "../shortfall";

const CUT_SHORT = new Map<unknown, string>([
  ["length", CAUSES.length],
  ["content-filter", CAUSES.filter],
  ["error", "the provider stopped it with an error"],
]);

/** What one stream of the SDK's has left to be done, and how it ended. */
export class Reply {
  /** Requests for approval. */
  readonly requests: Fields[] = [];
  readonly errors: unknown[] = [];
  /** The calls that have no result and no request, by id. */
  readonly openCalls = new Map<unknown, Fields>();
  /** Whether the newest step made calls whose results the model has yet to see. */
  #madeCalls = false;
  #finish?: Fields;

  /** Says whether the part is for the screen. */
  note(part: Fields): boolean {
    const { type, toolCallId = asFields(part.toolCall).toolCallId } = part;
    if (type === "start-step" || type === "reset-step") this.#madeCalls = false;
    if (type === "reset-step") {
      this.openCalls.clear();
      this.requests.length = 0;
    }
    if (type === "finish") this.#finish = part;
    if (type === "tool-call" && !part.providerExecuted) {
      this.#madeCalls = true;
      this.openCalls.set(toolCallId, part);
    } else if (!part.preliminary) this.openCalls.delete(toolCallId);
    const isRequest = type === "tool-approval-request" && !part.isAutomatic;
    if (isRequest) this.requests.push(part);
    if (type === "error") this.errors.push(part.error);
    return !isRequest && type !== "error" && type !== "abort";
  }

  /** A warning, where a turn that ends with this reply only looks finished. */
  get shortfall(): SessionEvent | undefined {
    const cause = this.#cause();
    if (cause) return cutShort(cause);
    if (!this.#madeCalls || this.openCalls.size > 0) return undefined;
    return stoppedEarly("it met its step limit, or another stop condition");
  }

  #cause(): string | undefined {
    if (!this.#finish) return CAUSES.dropped;
    const { finishReason, rawFinishReason } = this.#finish;
    if (finishReason !== "other" && finishReason !== "unknown") return CUT_SHORT.get(finishReason);
    if (!asString(rawFinishReason)) return CAUSES.dropped;
    return `the provider gave the reason "${asText(rawFinishReason)}"`;
  }
}
