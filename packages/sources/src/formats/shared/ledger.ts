/** The calls of a session by id, and the results that came before their call. */
export class Ledger<Call, Result> {
  #calls = new Map<string, Call>();
  #held = new Map<string, Result[]>();

  constructor(private readonly settle: (call: Call, result: Result) => void) {}

  get(id: string): Call | undefined {
    return this.#calls.get(id);
  }

  /** Send the call's own event first: results that were waiting for it are settled at once. */
  add(id: string, call: Call): void {
    this.#calls.set(id, call);
    if (this.#held.size === 0) return;
    const held = this.#held.get(id) ?? [];
    this.#held.delete(id);
    for (const result of held) this.settle(call, result);
  }

  report(id: string, result: Result): void {
    const call = this.#calls.get(id);
    if (call !== undefined) this.settle(call, result);
    else if (this.#held.has(id)) this.#held.get(id)?.push(result);
    else this.#held.set(id, [result]);
  }
}
