import type { Fields } from "#model";
import { asFields } from "#text";
import type { Relay } from "../relay";

/**
 * Claude Code begins a turn by itself when a background job ends. The protocol has no word for that, so its adapter is
 * asked for the messages that begin and end one.
 */
export class OwnTurns {
  /** Set while one of the user's messages is being answered. */
  isPrompted = false;
  #open?: PromiseWithResolvers<void>;

  constructor(
    private readonly relay: Relay,
    private readonly cancel: () => void,
  ) {}

  take({ method, params }: Fields): void {
    if (method !== "_claude/sdkMessage") return;
    const { type, subtype } = asFields(asFields(params).message);
    if (type === "result") this.end();
    else if (subtype === "init" && !this.isPrompted && !this.#open) this.#begin();
  }

  end(): void {
    this.#open?.resolve();
    this.#open = undefined;
  }

  #begin(): void {
    const { relay, cancel } = this;
    const turn = Promise.withResolvers<void>();
    this.#open = turn;
    relay.link?.beginTurn((context) =>
      relay.during(context, async () => {
        context.signal.addEventListener("abort", cancel);
        await turn.promise;
        context.signal.removeEventListener("abort", cancel);
      }),
    );
  }
}
