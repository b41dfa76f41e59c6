import type { Fields } from "#model";

/** An answer to one of the SDK's requests for approval. */
export type Decision = { approvalId: string; approved: boolean; reason?: string };

/** One of the AI SDK's two ways to run an agent. Each keeps the conversation in its own kind of messages. */
export type Backend = {
  /** The key of its messages in `history` events. */
  key: string;
  userMessage(text: string): Fields;
  /** Asks for the next reply, gives its parts as those of `fullStream`, and adds it to `messages`. */
  stream(messages: Fields[], signal: AbortSignal): AsyncIterable<Fields>;
  decide(messages: Fields[], decisions: readonly Decision[]): void;
  /** Gives each call with no result one, as a provider refuses a conversation that has such a call. */
  closeCalls(messages: Fields[]): void;
};

export const NO_RESULT = "The turn ended before this call had a result.";
