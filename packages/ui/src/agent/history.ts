/** The messages that Up and Down step through. Each keeps what was done to it until it is sent. */
export class History {
  readonly #messages: string[];
  /** By index. The one past the last message is the draft that stepping back has displaced. */
  readonly #edits = new Map<number, string>();
  #index: number;

  constructor(messages: readonly string[] = []) {
    this.#messages = [...messages];
    this.#index = messages.length;
  }

  /** Whether this is the earlier message that was stepped to, as it was sent. */
  isRecalled(text: string): boolean {
    return text === this.#messages[this.#index];
  }

  /** Leaves `text` where it is, and gives the one before or after. Undefined at either end. */
  step(direction: 1 | -1, text: string): string | undefined {
    const index = this.#index + direction;
    if (index < 0 || index > this.#messages.length) return undefined;
    if (text === "" || this.isRecalled(text)) this.#edits.delete(this.#index);
    else this.#edits.set(this.#index, text);
    this.#index = index;
    return this.#edits.get(index) ?? this.#messages[index] ?? "";
  }

  /** Keeps a text that leaves the box, after the draft that it had displaced. */
  add(text: string): void {
    this.#edits.delete(this.#index);
    const displaced = this.#edits.get(this.#messages.length) ?? "";
    this.#edits.delete(this.#messages.length);
    for (const message of [displaced, text]) {
      if (message.trim() !== "" && message !== this.#messages.at(-1)) this.#messages.push(message);
    }
    this.#index = this.#messages.length;
  }
}
