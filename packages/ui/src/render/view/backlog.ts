import type { Call, Entry, Message } from "#model";
import { isFinished, outcomeOf } from "#model";
import { isWrapper, listedCall } from "#model/internal";
import { listedParent } from "../session/listing";
import { needsGap } from "../session/outline";
import { walkTree } from "../session/tree";
import { WrittenCalls } from "../session/written-calls";
import type { Listed } from "./drawings";

/** How many of a live task's calls stay in view. */
const RECENT_CALLS = 3;

const isLive = (call: Call): boolean => !isFinished(call.status) || outcomeOf(call) === "started";

/** Sorts a session into what is final, and so can go to the scrollback, and what is still live. */
export class Backlog {
  /** Final, and not yet written. */
  readonly items: Listed[] = [];
  #ledger = new WrittenCalls();
  #live = new Set<Call>();
  /** The items that have been shown live. One that becomes final stays the same item, and so is seen to land. */
  #shown = new Map<Entry, Listed>();
  /** The message that may still grow, and the part of it that is not yet final. */
  #open?: { source: Message; rest: Message };
  #finalText = new Map<Message, number>();
  #previous?: Entry;

  /** The growing message, and each open call with its newest calls. */
  live(): Listed[] {
    const roots = [...this.#live].filter((call) => !isWrapper(call) && !this.#isHeld(call));
    const recent = (children: readonly Call[]): Call[] =>
      children.filter((child, index) => isLive(child) || index >= children.length - RECENT_CALLS);
    const calls = roots.flatMap((call) => this.#tree(call, recent));
    const items = this.#open ? [this.#itemOf(this.#open.rest), ...calls] : calls;
    let previous = this.#previous;
    for (const item of items) {
      item.hasGap = needsGap(previous, item.entry);
      previous = item.entry;
      this.#shown.set(item.entry, item);
    }
    return items;
  }

  update(changed: readonly Entry[]): void {
    for (const entry of changed) {
      if (entry.kind === "call") this.#onCall(entry);
      else if (entry.kind === "text" && entry.retracted !== undefined) this.#onRetraction(entry);
      else if (entry !== this.#open?.source) {
        this.closeMessage();
        if (entry.kind === "text") this.#openMessage(entry);
        else this.#push(this.#itemOf(entry));
      }
    }
  }

  end(): void {
    this.closeMessage();
    for (const { call } of this.#ledger.close()) this.#push(this.#itemOf(call));
  }

  closeMessage(): void {
    if (!this.#open) return;
    const { source, rest } = this.#open;
    this.#open = undefined;
    this.#shown.delete(rest);
    this.#finalText.set(source, source.text.length);
    if (/\S/.test(rest.text)) this.#push(this.#itemOf({ ...rest }));
  }

  #itemOf(entry: Entry, trail = ""): Listed {
    const item = this.#shown.get(entry) ?? { kind: "entry", entry, trail, hasGap: false };
    item.trail = trail;
    return item;
  }

  #tree(root: Call, pick: (children: readonly Call[]) => readonly Call[]): Listed[] {
    const items: Listed[] = [];
    walkTree(root, "", (call, trail) => {
      items.push(this.#itemOf(call, trail));
      return pick(call.children.map(listedCall));
    });
    return items;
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

  /** What is still live just goes. What is final cannot, so a line is written about it. */
  #onRetraction(message: Message): void {
    const written = message.retracted?.slice(0, this.#finalText.get(message) ?? 0);
    if (message === this.#open?.source) this.closeMessage();
    if (written?.trim()) this.#push(this.#itemOf(message));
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
    if (posting.isCorrection) this.#push({ ...this.#itemOf(call), kind: "correction" });
    else for (const item of this.#tree(call, due)) this.#push(item);
  }

  #push(item: Listed): void {
    item.hasGap = needsGap(this.#previous, item.entry);
    this.items.push(item);
    this.#shown.delete(item.entry);
    this.#previous = item.entry;
  }
}
