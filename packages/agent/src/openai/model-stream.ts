import type { Fields, SessionEvent } from "#model";
import { asFields, asList, asNumber, asString, asText } from "#text";
import { CAUSES } from "../shortfall";
import type { TurnWriter } from "../turn-writer";

const CUT_SHORT = new Map<unknown, string>([
  ["length", CAUSES.length],
  ["max_output_tokens", CAUSES.length],
  ["content_filter", CAUSES.filter],
]);

/**
 * Reads what the model streams. The SDK has events of its own only for text, and passes the rest on as it came from the
 * Responses API or from Chat Completions.
 */
export class ModelStream {
  /** Why the newest response is not whole, or would not be if the stream ended here. */
  shortfall?: string;
  /** The provider's words for a response that failed, which the SDK's error leaves out. */
  failure?: string;
  /** What has been shown of messages that have not yet come as items. */
  readonly unclaimed = { text: "", reasoning: "" };
  /** By the id of its item, or by its place among a completion's calls. */
  readonly #callIds = new Map<unknown, string>();
  #isChat = false;

  constructor(private readonly writer: TurnWriter) {}

  *read(data: Fields): Generator<SessionEvent> {
    const event = asFields(data.event);
    if (data.type === "response_started") {
      this.shortfall = CAUSES.dropped;
      this.#isChat = false;
      this.#callIds.clear();
      const started = asFields(data.providerData);
      const model = asString(started.model ?? asFields(started.response).model);
      if (model) yield { type: "session", model };
    } else if (data.type === "response_done") {
      // The SDK calls a completion done even where its stream just broke off.
      if (!this.#isChat) this.shortfall = undefined;
      const used = asNumber(asFields(asFields(data.response).usage).inputTokens);
      if (used) yield { type: "context", used };
    } else if (data.type === "output_text_delta") yield* this.#say("text", data.delta);
    else if (Array.isArray(event.choices)) yield* this.#readChat(asFields(event.choices[0]));
    else yield* this.#readResponses(event);
  }

  /** Takes the whole text of a message, and shows what of it was not streamed. */
  *claim(kind: "text" | "reasoning", whole: string): Generator<SessionEvent> {
    const shown = this.unclaimed[kind];
    if (whole.startsWith(shown)) yield* this.writer.say(kind, whole.slice(shown.length));
    this.unclaimed[kind] = shown.startsWith(whole) ? shown.slice(whole.length) : "";
  }

  #say(kind: "text" | "reasoning", delta: unknown): SessionEvent[] {
    this.unclaimed[kind] += asText(delta);
    return this.writer.say(kind, asText(delta));
  }

  #announce(key: unknown, id: unknown, name: unknown): SessionEvent[] {
    if (!id || !name || this.#callIds.has(key)) return [];
    this.#callIds.set(key, asText(id));
    return this.writer.announce(asText(id), asText(name));
  }

  #addInput(key: unknown, delta: unknown): SessionEvent[] {
    const id = this.#callIds.get(key);
    return id === undefined ? [] : this.writer.addInput(id, asText(delta));
  }

  *#readChat({ delta, finish_reason: finish }: Fields): Generator<SessionEvent> {
    const { reasoning, tool_calls: calls } = asFields(delta);
    this.#isChat = true;
    if (finish) this.shortfall = CUT_SHORT.get(finish);
    yield* this.#say("reasoning", asString(reasoning));
    for (const call of asList(calls).map(asFields)) {
      const called = asFields(call.function);
      yield* this.#announce(call.index, call.id, called.name);
      yield* this.#addInput(call.index, called.arguments);
    }
  }

  *#readResponses(event: Fields): Generator<SessionEvent> {
    const type = asText(event.type);
    const item = asFields(event.item);
    const response = asFields(event.response);
    if (type === "response.output_item.added" && item.type === "function_call")
      yield* this.#announce(item.id, item.call_id, item.name);
    else if (type === "response.function_call_arguments.delta")
      yield* this.#addInput(event.item_id, event.delta);
    else if (/^response\.reasoning_(?:summary_)?text\.delta$/.test(type))
      yield* this.#say("reasoning", event.delta);
    else if (type === "response.reasoning_summary_part.added" && event.summary_index)
      yield* this.writer.say("reasoning", "\n\n");
    else if (type === "response.failed") this.failure = asString(asFields(response.error).message);
    else if (type === "response.incomplete") {
      const { reason } = asFields(response.incomplete_details);
      this.shortfall = CUT_SHORT.get(reason) ?? "the provider left it incomplete";
    }
  }
}
