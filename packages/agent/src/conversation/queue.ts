/** A message that waits for its turn. */
export type Queued = {
  text: string;
  /** Resolves once its turn has ended, or it has been taken out. */
  ended: Promise<void>;
  end(): void;
  /** Set for what the user typed in refusing a call. */
  isReason?: boolean;
};

function queued(text: string): Queued {
  const { promise, resolve } = Promise.withResolvers<void>();
  return { text, ended: promise, end: resolve };
}

/** The messages that wait for their turn. */
export class Queue {
  #items: Queued[] = [];

  get texts(): string[] {
    return this.#items.map(({ text }) => text);
  }

  add(text: string): Queued {
    const item = queued(text);
    this.#items.push(item);
    return item;
  }

  addFirst(text: string): void {
    this.#items.unshift(queued(text));
  }

  /** A reason for refusing goes before all but other reasons. */
  addReason(text: string): Queued {
    const item = { ...queued(text), isReason: true };
    this.#items.splice(this.#items.findLastIndex(({ isReason }) => isReason) + 1, 0, item);
    return item;
  }

  takeFirst(): Queued | undefined {
    return this.#items.shift();
  }

  /** Takes a message out for good: by default, the newest. Gives its text if it was there. */
  drop(item = this.#items.at(-1)): string | undefined {
    if (!item || !this.#items.includes(item)) return undefined;
    this.#items = this.#items.filter((other) => other !== item);
    item.end();
    return item.text;
  }

  dropAll(): void {
    for (const item of this.#items.splice(0)) item.end();
  }
}
