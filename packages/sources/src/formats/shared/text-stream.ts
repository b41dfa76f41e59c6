import type { Role } from "#model";
import type { Emit } from "./define";

/** Joins pieces of text into one message until the speaker or the key changes, or something else comes between. */
export class TextStream {
  #count = 0;
  #role?: Role;
  #key?: unknown;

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

  close(): void {
    this.#role = undefined;
  }
}
