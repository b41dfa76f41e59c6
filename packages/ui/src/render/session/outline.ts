import type { Call, Entry, SessionState, Turn } from "#model";
import { isTrouble, outcomeOf, turnOf } from "#model";
import { isWrapper, listedCall } from "#model/internal";
import type { Registry } from "../registry/registry";
import { ToolRegistry } from "../registry/registry";
import type { Row } from "../text/row";
import { toolActedAs } from "./listing";
import type { Trail } from "./tree";
import { trailOf, walkTree } from "./tree";

/** One item of a transcript. It outlives its place on screen, and so does whether it is open. */
export type Item = {
  /** `fold` stands for a run of quiet calls, `more` for the earlier calls of a task, and `turn` ends a turn. */
  readonly kind: "entry" | "fold" | "more" | "turn";
  /** For a fold, its first call. For `more`, the task. For `turn`, its first entry. */
  readonly entry: Entry;
  /** Its place in the list, while `Outline.has` it. */
  index: number;
  /** The index of the top-level entry that it belongs to. */
  top: number;
  /** Empty at the top level. */
  trail: Trail;
  /** The calls that a `fold` or `more` item stands for. */
  calls: readonly Call[];
  hasGap: boolean;
  /** For a call that the host draws itself: the rows that stand for it. */
  filled?: readonly Row[];
  /** The reader's choice. */
  open?: boolean;
};

export type OutlineRules = {
  isQuiet(call: Call): boolean;
  isHidden?(entry: Entry): boolean;
  /** Lists every call of a task, and not only its newest. */
  listsAll?: boolean;
  /** Shows only these calls, as a flat list. */
  filter?: (call: Call) => boolean;
  /** The turn that is over before the entry at this index, for a line to end it. */
  turnBefore?(index: number): Turn | undefined;
};

export const SHORTEST_FOLD = 4;
/** How many of a task's newest calls stay in view. */
const RECENT_CALLS = 4;
const NO_CALLS: readonly Call[] = [];

/** Calls stand close together, and anything else has an empty line on each side. */
export const needsGap = (previous: Entry | undefined, entry: Entry): boolean =>
  previous !== undefined && (entry.kind !== "call" || previous.kind !== "call");

/** The rules that fold runs of the calls whose tools ask for it. */
export function foldingRules(registry: Registry = ToolRegistry): OutlineRules {
  const quiet = new Map<string, boolean>();
  return {
    isQuiet(call) {
      const { name } = call;
      const tool = toolActedAs(call);
      const key = tool === name ? tool : `${tool}\n${name}`;
      if (!quiet.has(key)) quiet.set(key, registry.find(tool, name)?.animation?.fold === true);
      return quiet.get(key) === true;
    },
  };
}

/** A banner and notices, before anything was asked or done, are no turn yet. */
const hasBegun = ({ ended, turns, entries }: SessionState): boolean =>
  ended || turns[0]?.prompt !== undefined || entries.some(({ kind }) => kind === "call");

/** The turn whose last entry stands before this one, or before the end where there is none. */
function turnUpTo(state: SessionState, entry: Entry | undefined): Turn | undefined {
  if (!entry) return hasBegun(state) ? state.turns.at(-1) : undefined;
  const turn = entry.kind === "text" && entry.role === "user" ? turnOf(state, entry) : undefined;
  return turn && state.turns[turn.number - 2];
}

/**
 * The rule that ends each turn with a line, which stays above the notices that come later. `isOver` says whether the
 * last turn has ended.
 */
export const turnEnds =
  (state: SessionState, isOver: () => boolean): OutlineRules["turnBefore"] =>
  (index) => {
    const entry = state.entries[index];
    if (entry?.kind === "notice") {
      const turn = turnOf(state, entry);
      return turn?.lateNotices === index ? turn : undefined;
    }
    const turn = entry || isOver() ? turnUpTo(state, entry) : undefined;
    return turn?.lateNotices === undefined ? turn : undefined;
  };

/** A session's items, as a transcript that nobody has touched lists them. */
export function outlineOf(
  entries: readonly Entry[],
  { registry, listsAll }: { registry?: Registry; listsAll?: boolean },
): readonly Item[] {
  const rules = listsAll ? { isQuiet: () => false, listsAll } : foldingRules(registry);
  const outline = new Outline(entries, rules);
  outline.rebuild();
  return outline.items;
}

const rootOf = (entry: Entry): Entry =>
  entry.kind === "call" && entry.parent ? rootOf(entry.parent) : entry;

const hasTrouble = (call: Call): boolean =>
  isTrouble(outcomeOf(call)) || call.children.some(hasTrouble);

/** A session's entries as items. A change rebuilds the list from that entry on, which is mostly near its end. */
export class Outline {
  readonly items: Item[] = [];
  /** Every item that there has been, by its entry's index. */
  #known: Record<Item["kind"], (Item | undefined)[]> = { entry: [], fold: [], more: [], turn: [] };
  #staleFrom = 0;

  constructor(
    private readonly entries: readonly Entry[],
    public rules: OutlineRules,
  ) {}

  get isStale(): boolean {
    return this.#staleFrom !== Number.POSITIVE_INFINITY;
  }

  has(item: Item): boolean {
    return this.items[item.index] === item;
  }

  itemFor(entry: Entry, kind: Item["kind"] = "entry"): Item {
    let item = this.#known[kind][entry.index];
    if (!item) {
      item = {
        kind,
        entry,
        index: -1,
        top: 0,
        trail: "",
        calls: NO_CALLS,
        hasGap: false,
        open: undefined,
      };
      this.#known[kind][entry.index] = item;
    }
    return item;
  }

  /** The item, or the one that has taken its place. */
  nearest(item: Item): Item | undefined {
    if (this.has(item)) return item;
    const own = this.itemFor(item.entry);
    if (this.has(own)) return own;
    const top = rootOf(item.entry).index;
    const after = this.#firstFrom(top);
    return this.items[after]?.top === top ? this.items[after] : this.items[Math.max(0, after - 1)];
  }

  /** With no entry, the whole list. */
  invalidate(entry?: Entry): void {
    this.#staleFrom = Math.min(
      this.#staleFrom,
      entry ? Math.min(entry.index, rootOf(entry).index) : 0,
    );
  }

  /** Opens whatever hides the entry's item. */
  uncover(entry: Entry): void {
    this.rebuild();
    if (entry.kind !== "call" || this.has(this.itemFor(entry))) return;
    if (entry.parent) {
      this.uncover(entry.parent);
      const parent = this.itemFor(entry.parent);
      this.itemFor(entry.parent, "more").open = true;
      if (parent.open === false) parent.open = undefined;
    } else {
      const fold = this.nearest(this.itemFor(entry));
      if (fold?.kind === "fold") fold.open = true;
    }
    this.invalidate(entry);
    this.rebuild();
  }

  rebuild(): void {
    if (!this.isStale) return;
    const { items, entries } = this;
    let cut = this.#firstFrom(this.#staleFrom);
    // The run of quiet calls before the change may grow into a fold, or be split.
    for (
      let item = items[cut - 1];
      item && (item.kind === "fold" || (item.kind === "entry" && this.#canFold(item.entry)));
      item = items[cut - 1]
    )
      cut -= 1;
    const from = Math.min(this.#staleFrom, items[cut]?.top ?? Number.POSITIVE_INFINITY);
    this.#staleFrom = Number.POSITIVE_INFINITY;
    items.length = cut;

    const { filter } = this.rules;
    const run: Call[] = [];
    for (let index = from; index <= entries.length; index++) {
      const entry = entries[index];
      const turn = filter ? undefined : this.rules.turnBefore?.(index);
      if (turn && turn.end - turn.start > 1) {
        this.#addRun(run.splice(0));
        // A new list of calls has the line drawn anew.
        this.#add(this.itemFor(entries[turn.start] as Entry, "turn"), index, "", []);
      }
      if (!entry || this.rules.isHidden?.(entry)) continue;
      if (filter) {
        if (entry.kind === "call" && !isWrapper(entry) && filter(entry))
          this.#add(this.itemFor(entry), index, "");
      } else if (this.#canFold(entry)) run.push(entry as Call);
      else if (entry.kind === "call" ? !entry.parent : /\S/.test(entry.text)) {
        this.#addRun(run.splice(0));
        this.#addTree(entry, index);
      }
    }
    this.#addRun(run);
  }

  #firstFrom(top: number): number {
    let low = 0;
    let high = this.items.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.items[middle]?.top ?? 0) < top) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #canFold(entry: Entry): boolean {
    if (this.rules.filter || entry.kind !== "call" || outcomeOf(entry) !== "completed")
      return false;
    return !entry.parent && entry.children.length === 0 && this.rules.isQuiet(entry);
  }

  #add(item: Item, top: number, trail: string, calls = NO_CALLS): void {
    item.hasGap = item.kind === "turn" || needsGap(this.items.at(-1)?.entry, item.entry);
    item.index = this.items.push(item) - 1;
    item.top = top;
    item.trail = trail;
    item.calls = calls;
  }

  #addRun(run: readonly Call[]): void {
    const [first] = run;
    const fold = first && run.length >= SHORTEST_FOLD ? this.itemFor(first, "fold") : undefined;
    if (fold) {
      // What the reader has opened stays in view when a fold forms around it.
      if (run.some((call) => this.#known.entry[call.index]?.open)) fold.open ??= true;
      this.#add(fold, fold.entry.index, "", run);
      if (!fold.open) return;
    }
    run.forEach((call, index) => {
      this.#add(this.itemFor(call), call.index, fold ? trailOf("", index, run.length) : "");
    });
  }

  #addTree(root: Entry, top: number): void {
    walkTree(root, "", (entry, trail) => this.#addBranch(entry, top, trail));
  }

  /** Adds an entry, and gives those of its calls that are to be listed under it. */
  #addBranch(given: Entry, top: number, trail: Trail): readonly Entry[] | undefined {
    const entry = given.kind === "call" ? listedCall(given) : given;
    const item = this.itemFor(entry);
    this.#add(item, top, trail);
    if (entry.kind !== "call" || entry.children.length === 0) return undefined;
    const { children } = entry;
    if (this.rules.listsAll) return children;
    const more = this.itemFor(entry, "more");
    const recent = children.length - RECENT_CALLS;
    const isKept = (child: Call, index: number): boolean => {
      if (hasTrouble(child)) return true;
      if (item.open !== undefined) return item.open;
      return (
        more.open ||
        recent <= 1 ||
        index >= recent ||
        outcomeOf(child) !== "completed" ||
        this.itemFor(child).open === true
      );
    };
    const shown: Call[] = [];
    const hidden: Call[] = [];
    for (const [index, child] of children.entries()) {
      if (isKept(child, index)) shown.push(child);
      else hidden.push(child);
    }
    if (hidden.length > 0 && item.open === undefined)
      this.#add(more, top, trailOf(trail, 0, 2), hidden);
    return shown;
  }
}
