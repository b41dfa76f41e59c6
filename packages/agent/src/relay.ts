import type { AgentLink, Ask, SessionEvent, TurnContext } from "#model";
import { asFields, asString } from "#text";

type Item = SessionEvent | (() => void);

/**
 * Carries the events of an agent that lives between turns: to the turn that is running, or else straight to the
 * session. A function among them runs once all before it has been taken, as a request must follow its call.
 */
export class Relay {
  link?: AgentLink;
  #turn?: { context: TurnContext; items: Item[]; wake?: () => void };

  get ask(): Ask | undefined {
    return (this.#turn?.context ?? this.link)?.ask;
  }

  push(items: readonly Item[]): void {
    for (const item of items) {
      if (this.#turn) this.#turn.items.push(item);
      else if (typeof item === "function") item();
      else this.link?.emit(item);
    }
    this.#turn?.wake?.();
  }

  /** Resolves once the session has all that was pushed. */
  delivered(): Promise<void> {
    return new Promise((resolve) => this.push([resolve]));
  }

  /** The events that are pushed until `work` has ended. Throws what it throws. */
  async *during(context: TurnContext, work: () => Promise<void>): AsyncGenerator<SessionEvent> {
    const turn: { context: TurnContext; items: Item[]; wake?: () => void } = { context, items: [] };
    this.#turn = turn;
    let isDone = false;
    const finish = (): void => {
      isDone = true;
      turn.wake?.();
    };
    const working = work();
    working.then(finish, finish);
    try {
      while (!isDone || turn.items.length > 0) {
        if (turn.items.length === 0)
          await new Promise<void>((resolve) => Object.assign(turn, { wake: resolve }));
        for (const item of turn.items.splice(0))
          if (typeof item === "function") item();
          else yield item;
      }
    } finally {
      if (this.#turn === turn) this.#turn = undefined;
    }
    await working;
  }
}

/** The newest value that an agent has kept under this key. */
export const recalled = (history: readonly unknown[] = [], key: string): string | undefined =>
  history.map((data) => asString(asFields(data)[key])).findLast(Boolean);
