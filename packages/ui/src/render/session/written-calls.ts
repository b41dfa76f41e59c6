import type { Call, Outcome } from "#model";
import { isFinished, outcomeOf } from "#model";
import { isWrapper } from "#model/internal";

export type Posting = { call: Call; isCorrection: boolean };

/** For output that cannot be taken back: says when a call is due to be written, and when what was written is no longer true. */
export class WrittenCalls {
  #written = new Map<Call, Outcome>();
  /** Results that came before the event that names their tool. */
  #unnamed = new Set<Call>();

  review(call: Call): Posting | undefined {
    if (!isFinished(call.status) || isWrapper(call)) return undefined;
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
    // A script that only wraps one call may have been written in that call's place.
    const standIn = call.parent && isWrapper(call.parent) ? call.parent : call;
    const before = this.#written.get(call) ?? this.#written.get(standIn);
    const outcome = outcomeOf(call);
    this.#written.set(call, outcome);
    return outcome === before ? undefined : { call, isCorrection: before !== undefined };
  }
}
