import type { Call } from "../../../model/src/call";
import { isFinished } from "../../../model/src/state";
import { type Phase, phaseOf } from "../registry/phase";

export type Posting = { call: Call; isCorrection: boolean };

/** For output that cannot be taken back: says when a call is due to be written, and when what was written is no longer true. */
export class Ledger {
  #written = new WeakMap<Call, Phase>();
  /** Results that came before the event that names their tool. */
  #unnamed = new Set<Call>();

  review(call: Call): Posting | undefined {
    if (!isFinished(call.status)) return undefined;
    if (call.tool !== "") return this.#post(call);
    this.#unnamed.add(call);
    return undefined;
  }

  /** What was held back for a name that never came. */
  close(): Posting[] {
    return [...this.#unnamed].flatMap((call) => this.#post(call) ?? []);
  }

  #post(call: Call): Posting | undefined {
    this.#unnamed.delete(call);
    const before = this.#written.get(call);
    const phase = phaseOf(call.state);
    this.#written.set(call, phase);
    return phase === before ? undefined : { call, isCorrection: before !== undefined };
  }
}
