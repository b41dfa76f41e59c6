import type { Call } from "../../../model/src/call";
import { isWrapper, listedCall, listedParent } from "../../../model/src/call";
import { outcomeOf } from "../../../model/src/outcome";
import type { Entry, Message } from "../../../model/src/session";
import { isFinished } from "../../../model/src/state";
import { Ledger } from "./ledger";
import { needsGap } from "./spacing";

/** An entry with its place in a tree, as `Branch` takes it. */
export type Item = { entry: Entry; trail: string; hasGap?: boolean; isCorrection?: boolean };

/** How many of a live task's calls stay in view. */
const RECENT_CALLS = 3;

const isLive = (call: Call): boolean => !isFinished(call.status) || outcomeOf(call) === "started";

function tree(call: Call, trail: string, pick: (children: readonly Call[]) => readonly Call[]): Item[] {
  const children = pick(call.children.map(listedCall));
  const below = children.flatMap((child, index) =>
    tree(child, trail + (index < children.length - 1 ? "+" : "."), pick),
  );
  return [{ entry: call, trail }, ...below];
}

/** Sorts a session into what is final, and so can go to the scrollback, and what is still live. */
export class Backlog {
  /** Final, and not yet written. */
  readonly items: Item[] = [];
  #ledger = new Ledger();
  #live = new Set<Call>();
  /** The message that may still grow, and the part of it that is not yet final. */
  #open?: { source: Message; rest: Message };
  #finalText = new WeakMap<Message, number>();
  #previous?: Entry;

  /** The growing message, and each open call with its newest calls. */
  live(): Item[] {
    const roots = [...this.#live].filter((call) => !isWrapper(call) && !this.#isHeld(call));
    const recent = (children: readonly Call[]): Call[] =>
      children.filter((child, index) => isLive(child) || index >= children.length - RECENT_CALLS);
    const calls = roots.flatMap((call) => tree(call, "", recent));
    return this.#open ? [{ entry: this.#open.rest, trail: "" }, ...calls] : calls;
  }

  update(changed: readonly Entry[]): void {
    for (const entry of changed) {
      if (entry.kind === "call") this.#onCall(entry);
      else if (entry !== this.#open?.source) {
        this.closeMessage();
        if (entry.kind === "text") this.#openMessage(entry);
        else this.#push({ entry, trail: "" });
      }
    }
  }

  end(): void {
    this.closeMessage();
    for (const { call } of this.#ledger.close()) this.#push({ entry: call, trail: "" });
  }

  closeMessage(): void {
    if (!this.#open) return;
    const { source, rest } = this.#open;
    this.#open = undefined;
    this.#finalText.set(source, source.text.length);
    if (/\S/.test(rest.text)) this.#push({ entry: { ...rest }, trail: "" });
  }

  #openMessage(source: Message): void {
    const from = this.#finalText.get(source) ?? 0;
    const rest = {
      ...source,
      get text() {
        return source.text.slice(from);
      },
    };
    this.#open = { source, rest };
  }

  /** A task's calls wait for the task, so that they are written under it. */
  #isHeld(call: Call): boolean {
    const parent = listedParent(call);
    return parent !== undefined && (isLive(parent) || this.#isHeld(parent));
  }

  #onCall(call: Call): void {
    // A new call ends the message before it. News of an older one does not.
    if (call.index > (this.#open?.source.index ?? call.index)) this.closeMessage();
    if (isLive(call)) {
      this.#live.add(call);
      return;
    }
    this.#live.delete(call);
    const posting = this.#isHeld(call) ? undefined : this.#ledger.review(call);
    if (!posting) return;
    const due = (children: readonly Call[]): Call[] =>
      children.filter((child) => !isLive(child) && this.#ledger.review(child));
    if (posting.isCorrection) this.#push({ entry: call, trail: "", isCorrection: true });
    else for (const item of tree(call, "", due)) this.#push(item);
  }

  #push(item: Item): void {
    this.items.push({ ...item, hasGap: needsGap(this.#previous, item.entry) });
    this.#previous = item.entry;
  }
}
