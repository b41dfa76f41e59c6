import type { AnyMessage, Stream } from "@agentclientprotocol/sdk";
import type { Fields } from "#model";
import type { Skip } from "#sources";
import type { Found } from "#sources/internal";
import { RecordReader } from "#sources/internal";
import { errorCode } from "#system";
import type { AgentProcess } from "./agent-process";

export type WireTap = {
  /** Returns true where it will answer a request itself. */
  onReceived(message: Fields): boolean;
  onSent(message: Fields): void;
  onSkip(skip: Skip): void;
};

/**
 * The messages to and from an agent, each shown to a tap. The SDK's own line reader is not used: it answers junk with
 * errors, ends the session on a large message, and prints to the terminal about responses that it does not expect.
 */
export class Wire {
  readonly stream: Stream;
  #hasOutput = false;
  #hasMessages = false;
  #incoming?: ReadableStreamDefaultController<AnyMessage>;
  readonly #tap: WireTap;
  readonly #awaited = new Set<unknown>();

  constructor(agent: AgentProcess, tap: WireTap) {
    this.#tap = tap;
    this.stream = {
      readable: new ReadableStream<AnyMessage>({
        start: (controller) => {
          this.#incoming = controller;
        },
        cancel: () => {
          this.#incoming = undefined;
        },
      }),
      writable: new WritableStream<AnyMessage>({
        write: (message) => {
          if ("method" in message && "id" in message) this.#awaited.add(message.id);
          agent.write(`${JSON.stringify(message)}\n`);
          tap.onSent(message);
        },
      }),
    };
    void this.#read(agent);
  }

  /** Whether the program has printed something, and none of it was the protocol. */
  get isForeign(): boolean {
    return this.#hasOutput && !this.#hasMessages;
  }

  async #read({ output }: AgentProcess): Promise<void> {
    const reader = new RecordReader();
    try {
      for await (const chunk of output) {
        this.#hasOutput = true;
        for await (const batch of reader.push(chunk)) this.#receive(batch);
      }
    } catch (error) {
      // A pipe that fails, or is closed from this side, has simply ended.
      if (!errorCode(error)) throw error;
    }
    for await (const batch of reader.finish()) this.#receive(batch);
    this.#incoming?.close();
  }

  #receive(batch: Found[]): void {
    for (const found of batch) {
      if ("cause" in found) {
        this.#tap.onSkip(found);
        continue;
      }
      const message = found.record;
      const isResponse = message.method === undefined;
      if (message.jsonrpc !== "2.0" || (isResponse && !this.#awaited.has(message.id))) continue;
      if (isResponse) this.#awaited.delete(message.id);
      this.#hasMessages = true;
      // Notifications need no reply, and the tap has had them.
      if (!this.#tap.onReceived(message) && "id" in message)
        this.#incoming?.enqueue(message as AnyMessage);
    }
  }
}
