import type { Fields } from "#model";
import type { MessageForm } from "../history/memory";

/** An answer to one of the SDK's requests for approval. */
export type Decision = { approvalId: string; approved: boolean; reason?: string };

/** One of the AI SDK's two ways to run an agent. Each keeps the conversation in its own kind of messages. */
export type Backend = MessageForm & {
  /** Asks for the next reply, and gives its parts as those of `fullStream`. `messages` grows as they come. */
  stream(messages: Fields[], signal: AbortSignal): AsyncIterable<Fields>;
  decide(messages: Fields[], decisions: readonly Decision[]): void;
  /** Adds the `tool-result` or `tool-error` part of a call that the SDK did not run itself. */
  addResult(messages: Fields[], part: Fields): void | Promise<void>;
};

/** Whether a part is one of many pieces of something that is not yet whole. */
export const isStreamed = ({ type, preliminary }: Fields): boolean =>
  preliminary === true || String(type).endsWith("-delta");
