import type { Role } from "#model";
import type { Emit } from "./define";

/** Joins pieces of text into one message until the speaker or the key changes, or something else comes between. */
export class TextStream {
  #count = 0;
  #role?: Role;
  #key?: unknown;
  /** How many messages can no longer be taken back. */
  #kept = 0;

  constructor(
    private readonly emit: Emit,
    private readonly prefix = "text",
  ) {}

  append(role: Role, text: string, at?: number, key?: unknown): void {
    if (!text) return;
    if (role !== this.#role || key !== this.#key) this.#count += 1;
    this.#role = role;
    this.#key = key;
    this.emit({ type: "text", id: `${this.prefix}-${this.#count}`, role, text, at });
  }

  /** Puts the messages so far out of the reach of `retract`. */
  keep(): void {
    this.close();
    this.#kept = this.#count;
  }

  /** Takes back the messages since the last `keep`, and says whether there were any. */
  retract(): boolean {
    const hasAny = this.#count > this.#kept;
    for (let number = this.#kept + 1; number <= this.#count; number += 1)
      this.emit({ type: "retract", id: `${this.prefix}-${number}` });
    this.keep();
    return hasAny;
  }

  close(): void {
    this.#role = undefined;
  }
}
