import type { Call } from "../../../model/src/call";
import { isWrapper, listedCall } from "../../../model/src/call";
import { isTrouble, outcomeOf } from "../../../model/src/outcome";
import type { Entry } from "../../../model/src/session";
import { needsGap } from "./spacing";

/** One row of a transcript. It outlives its place on screen, and so do its height and whether it is open. */
export type Row = {
  /** `fold` stands for a run of quiet calls, and `more` for the earlier calls of a task. */
  readonly kind: "entry" | "fold" | "more";
  /** For a fold, its first call. For `more`, the task. */
  readonly entry: Entry;
  /** Its place in the list, while `RowList.has` it. */
  index: number;
  /** The index of the top-level entry that it belongs to. */
  top: number;
  /** Its place in a tree, as `Branch` takes it. Empty at the top level. */
  trail: string;
  /** The calls that a `fold` or `more` row stands for. */
  calls: readonly Call[];
  hasGap: boolean;
  /** As last measured. */
  height?: number;
  /** The reader's choice. */
  open?: boolean;
};

export type RowRules = {
  isQuiet(call: Call): boolean;
  /** Shows only these calls, as a flat list. */
  filter?: (call: Call) => boolean;
};

const SHORTEST_FOLD = 4;
/** How many of a task's newest calls stay in view. */
const RECENT_CALLS = 4;
const NO_CALLS: readonly Call[] = [];

const rootOf = (entry: Entry): Entry => (entry.kind === "call" && entry.parent ? rootOf(entry.parent) : entry);

const hasTrouble = (call: Call): boolean => isTrouble(outcomeOf(call)) || call.children.some(hasTrouble);

/** A session's entries as rows. A change rebuilds the list from that entry on, which is mostly near its end. */
export class RowList {
  readonly rows: Row[] = [];
  #known = { entry: new Map<Entry, Row>(), fold: new Map<Entry, Row>(), more: new Map<Entry, Row>() };
  #staleFrom = 0;

  constructor(
    private readonly entries: readonly Entry[],
    public rules: RowRules,
  ) {}

  get isStale(): boolean {
    return this.#staleFrom !== Number.POSITIVE_INFINITY;
  }

  has(row: Row): boolean {
    return this.rows[row.index] === row;
  }

  rowFor(entry: Entry, kind: Row["kind"] = "entry"): Row {
    let row = this.#known[kind].get(entry);
    if (!row) {
      row = {
        kind,
        entry,
        index: -1,
        top: 0,
        trail: "",
        calls: NO_CALLS,
        hasGap: false,
        height: undefined,
        open: undefined,
      };
      this.#known[kind].set(entry, row);
    }
    return row;
  }

  /** The row, or the one that has taken its place. */
  nearest(row: Row): Row | undefined {
    if (this.has(row)) return row;
    const own = this.rowFor(row.entry);
    if (this.has(own)) return own;
    const top = rootOf(row.entry).index;
    const after = this.#firstFrom(top);
    return this.rows[after]?.top === top ? this.rows[after] : this.rows[Math.max(0, after - 1)];
  }

  /** With no entry, the whole list. */
  invalidate(entry?: Entry): void {
    this.#staleFrom = Math.min(this.#staleFrom, entry ? Math.min(entry.index, rootOf(entry).index) : 0);
  }

  /** Opens whatever hides the entry's row. */
  uncover(entry: Entry): void {
    this.rebuild();
    if (entry.kind !== "call" || this.has(this.rowFor(entry))) return;
    if (entry.parent) {
      this.uncover(entry.parent);
      const parent = this.rowFor(entry.parent);
      this.rowFor(entry.parent, "more").open = true;
      if (parent.open === false) parent.open = undefined;
    } else {
      const fold = this.nearest(this.rowFor(entry));
      if (fold?.kind === "fold") fold.open = true;
    }
    this.invalidate(entry);
    this.rebuild();
  }

  rebuild(): void {
    if (!this.isStale) return;
    const { rows, entries } = this;
    let cut = this.#firstFrom(this.#staleFrom);
    // The run of quiet calls before the change may grow into a fold, or be split.
    for (let row = rows[cut - 1]; row && (row.kind === "fold" || this.#canFold(row.entry)); row = rows[cut - 1])
      cut -= 1;
    const from = Math.min(this.#staleFrom, rows[cut]?.top ?? Number.POSITIVE_INFINITY);
    this.#staleFrom = Number.POSITIVE_INFINITY;
    rows.length = cut;

    const { filter } = this.rules;
    let run: Call[] = [];
    for (let index = from; index < entries.length; index++) {
      const entry = entries[index] as Entry;
      if (filter) {
        if (entry.kind === "call" && !isWrapper(entry) && filter(entry)) this.#add(this.rowFor(entry), index, "");
      } else if (this.#canFold(entry)) run.push(entry as Call);
      else if (entry.kind === "call" ? !entry.parent : /\S/.test(entry.text)) {
        this.#addRun(run);
        run = [];
        this.#addTree(entry, index, "");
      }
    }
    this.#addRun(run);
  }

  #firstFrom(top: number): number {
    let [low, high] = [0, this.rows.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.rows[middle]?.top ?? 0) < top) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #canFold(entry: Entry): boolean {
    if (this.rules.filter || entry.kind !== "call" || outcomeOf(entry) !== "completed") return false;
    return !entry.parent && entry.children.length === 0 && this.rules.isQuiet(entry);
  }

  #add(row: Row, top: number, trail: string, calls = NO_CALLS): void {
    row.hasGap = needsGap(this.rows.at(-1)?.entry, row.entry);
    row.index = this.rows.push(row) - 1;
    row.top = top;
    row.trail = trail;
    row.calls = calls;
  }

  #addRun(run: readonly Call[]): void {
    const [first] = run;
    const fold = first && run.length >= SHORTEST_FOLD ? this.rowFor(first, "fold") : undefined;
    if (fold) {
      // What the reader has opened stays in view when a fold forms around it.
      if (run.some((call) => this.#known.entry.get(call)?.open)) fold.open ??= true;
      this.#add(fold, fold.entry.index, "", run);
      if (!fold.open) return;
    }
    run.forEach((call, index) => {
      this.#add(this.rowFor(call), call.index, !fold ? "" : index < run.length - 1 ? "+" : ".");
    });
  }

  #addTree(given: Entry, top: number, trail: string): void {
    const entry = given.kind === "call" ? listedCall(given) : given;
    const row = this.rowFor(entry);
    this.#add(row, top, trail);
    if (entry.kind !== "call" || entry.children.length === 0) return;

    const { children } = entry;
    const more = this.rowFor(entry, "more");
    const recent = children.length - RECENT_CALLS;
    const isKept = (child: Call, index: number): boolean => {
      if (hasTrouble(child)) return true;
      if (row.open !== undefined) return row.open;
      return (
        more.open ||
        recent <= 1 ||
        index >= recent ||
        outcomeOf(child) !== "completed" ||
        this.rowFor(child).open === true
      );
    };
    const groups = Object.groupBy(children, (child, index) => (isKept(child, index) ? "shown" : "hidden"));
    const { shown = [], hidden = [] } = groups;
    if (hidden.length > 0 && row.open === undefined) this.#add(more, top, `${trail}+`, hidden);
    shown.forEach((child, index) => {
      this.#addTree(child, top, trail + (index < shown.length - 1 ? "+" : "."));
    });
  }
}
