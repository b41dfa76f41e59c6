import type { Call, Entry, SessionEvent, SessionState } from "#model";
import { changeCount } from "../changes";
import { PROMPT_ROWS } from "../session/message";
import type { Item, OutlineRules } from "../session/outline";
import { foldingRules, Outline, SHORTEST_FOLD, turnEnds } from "../session/outline";
import { firstMatch } from "../text/row";
import { Drawings } from "./drawings";
import type { ViewFrame } from "./frame";
import { stackItems } from "./frame";
import type { Placement } from "./placement";
import { Ruler } from "./placement";
import { holds, NOTHING_PLACED, Scroller } from "./scroller";
import type { Viewport, ViewSettings } from "./settings";
import { isHidden } from "./settings";

/** A frame, and where the reader is in the session. */
export type ListFrame = ViewFrame & {
  /** The line of the selected item's first row, while that is in view. */
  selectedLine?: number;
  /** The part of the session that is in view, from 0 to 1. Undefined where that is all of it. */
  extent?: readonly [number, number];
  /** How many entries have come in, out of view, since the reader left the end. */
  unseen: number;
  height: number;
};

/** The settings that decide which items there are. */
const LISTING = ["registry", "open", "fold", "filter", "turns", "tools", "reasoning"] as const;

const isPrompt = (entry: Entry): boolean => entry.kind === "text" && entry.role === "user";

function isSelectable({ entry, kind }: Item): boolean {
  if (kind === "turn") return false;
  if (entry.kind !== "text") return entry.kind === "call";
  if (entry.role !== "user") return entry.role === "reasoning";
  return entry.text.length > 600 || entry.text.split("\n").length > PROMPT_ROWS;
}

/** More calls than this that land at once go straight into their fold. */
const MOST_LANDING = 12;

function rulesOf(
  state: SessionState,
  settings: ViewSettings,
  landing: ReadonlySet<Entry>,
): OutlineRules {
  const { open, tools, fold = tools !== "full" && !open } = settings;
  const isOver = (): boolean => state.ended || settings.idle === true;
  const { isQuiet } = foldingRules(settings.registry);
  return {
    isQuiet: (call) => fold && isQuiet(call) && !landing.has(call),
    isHidden: (entry) => isHidden(entry, settings),
    listsAll: open,
    filter: settings.filter,
    turnBefore: settings.turns ? turnEnds(state, isOver) : undefined,
  };
}

/** A session as a list that scrolls, with a selection. A frame costs what is in view, however long the session is. */
export class ListView {
  readonly #drawings: Drawings;
  readonly #list: Outline;
  readonly #ruler: Ruler;
  readonly #scroller: Scroller;
  #selected?: Item;
  /** The item that the reader has opened, which is kept in view as it unfolds. */
  #unfolding?: Item;
  /** The calls that stay out of their fold until they have landed. */
  readonly #landing = new Set<Entry>();
  #placement = NOTHING_PLACED;
  /** How many entries there were when the reader last saw the end. */
  #seen = 0;
  #listedAt = changeCount();

  constructor(
    readonly state: SessionState,
    settings: ViewSettings,
  ) {
    this.#drawings = new Drawings(state, settings, (entry) => this.#landing.has(entry));
    this.#list = new Outline(state.entries, rulesOf(state, settings, this.#landing));
    this.#ruler = new Ruler(this.#list.items, this.#drawings);
    this.#scroller = new Scroller(this.#list, this.#ruler);
  }

  configure(settings: ViewSettings): void {
    const earlier = this.#drawings.settings;
    this.#drawings.configure(settings);
    this.#list.rules = rulesOf(this.state, settings, this.#landing);
    if (LISTING.some((key) => settings[key] !== earlier[key])) this.#listAnew();
    else this.#list.invalidate(this.state.entries.at(-1));
  }

  /** Takes in what an event did to the state, and says whether the rows may have changed. */
  update(changed: readonly Entry[], { type }: Pick<SessionEvent, "type">): boolean {
    const list = this.#list;
    const keepsShape = type === "output" || type === "input" || type === "progress";
    for (const entry of keepsShape ? [] : changed) {
      const onlyGrows = type === "text" && list.has(list.itemFor(entry));
      if (!onlyGrows) list.invalidate(entry);
      if (entry.kind === "call") this.#holdToLand(entry);
    }
    const last = this.state.entries.at(-1);
    if (last && (type === "end" || list.items.at(-1)?.kind === "turn")) list.invalidate(last);
    return this.#drawings.review(changed) || list.isStale || type === "session";
  }

  layOut(viewport: Viewport): ListFrame {
    const { items } = this.#list;
    const { length } = this.state.entries;
    const isResized = viewport.height !== this.#drawings.viewport.height;
    if (isResized && this.#scroller.isFollowing) this.#scroller.follow();
    this.#drawings.beginFrame(viewport);
    this.#foldLanded();
    this.#followUnfolding();
    const placement = this.#place();
    const { first, end, line } = placement;
    if (this.#scroller.isFollowing || end === items.length) this.#seen = length;

    const extent = this.#ruler.viewedPart(placement, length);
    const frame = stackItems(items.slice(first, end), line, this.#drawings);
    const top = frame.places.find(({ item }) => item === this.#selected)?.line ?? -1;
    const selectedLine = top >= 0 && top < viewport.height ? top : undefined;
    return { ...frame, selectedLine, extent, unseen: length - this.#seen, height: viewport.height };
  }

  get selected(): Entry | undefined {
    return this.#selected?.entry;
  }

  /** The entry that the reader is at: the selected one, or else the last in view. */
  get present(): Entry | undefined {
    return this.selected ?? this.#list.items[this.#placement.end - 1]?.entry;
  }

  scrollBy(lines: number): void {
    this.#unfolding = undefined;
    this.#scroller.scrollBy(lines);
  }

  /** Scrolls to a part of the session, from 0 to 1. At 1 it follows the end. */
  scrollTo(fraction: number): void {
    const list = this.#list;
    const { entries } = this.state;
    list.rebuild();
    const entry = entries[Math.floor(fraction * entries.length)];
    const item = fraction <= 0 ? list.items[0] : entry && list.nearest(list.itemFor(entry));
    if (item) this.#scroller.putAtTop(item);
    else this.#scroller.follow();
    this.deselect();
  }

  deselect(): void {
    this.#selected = undefined;
  }

  /** Selects the next item that can open. Where the selection is out of view, it starts from what is in view. */
  select(direction: 1 | -1): void {
    const { first, end } = this.#place();
    const next = this.#seek(direction, direction > 0 ? first : end - 1, isSelectable);
    if (next) this.#scroller.reveal(next);
    else if (direction > 0) this.#scroller.follow();
    else this.#scroller.putAtTop(this.#list.items[0]);
    this.#selected = next ?? this.#selected;
  }

  /** Puts the next prompt at the top, counting from the selection where that is in view. */
  stepPrompt(direction: 1 | -1): void {
    const { first, end, line } = this.#place();
    const above = line >= -1 ? first - 1 : first;
    const before = this.#scroller.isFollowing ? end - 1 : above;
    const from = direction > 0 ? first + 1 : before;
    const next = this.#seek(
      direction,
      from,
      (item) => item.kind === "entry" && isPrompt(item.entry),
    );
    if (next) this.#toPrompt(next);
    else this.scrollTo(direction > 0 ? 1 : 0);
  }

  /** With no `open`, closes the selected item where it shows more than its first line, and opens any other. */
  setOpen(open?: boolean): void {
    this.#refresh();
    const item = this.#selected;
    if (!item) return;
    const isCall = item.kind === "entry" && item.entry.kind === "call";
    const showsBody = isCall && this.#drawings.wholeRowsOf(item).length > 1;
    this.#open(item, open ?? !(item.open ?? showsBody));
    this.#drawings.cues.toggle(item);
    this.#unfolding = item;
    this.#scroller.reveal(item);
  }

  /** A click on an item's first line opens or closes it, and one on its body shows the body in full. */
  click(line: number): void {
    const placement = this.#place();
    for (const item of this.#list.items.slice(placement.first, placement.end)) {
      const { length } = this.#drawings.rowsOf(item);
      const row = line - this.#ruler.lineOf(placement, item.index + 1) + length;
      if (row < 0 || row >= length || !isSelectable(item)) continue;
      this.#selected = item;
      if (row === 0) this.setOpen();
      else if (!item.open) this.setOpen(true);
      return;
    }
  }

  /** Selects an entry and scrolls to it: to its `row` where one is given, and else to the first `highlight` in it. */
  reveal(entry: Entry, { open, row }: { open?: boolean; row?: number } = {}): void {
    const { highlight = "" } = this.#drawings.settings;
    const item = this.#list.itemFor(entry);
    this.#list.uncover(entry);
    if (open) this.#open(item, true);
    this.#list.rebuild();
    if (isPrompt(entry) && !highlight) {
      this.#toPrompt(item);
      return;
    }
    const match = row ?? firstMatch(this.#drawings.wholeRowsOf(item), highlight);
    this.#scroller.reveal(item, match === undefined ? 0 : match + (item.hasGap ? 1 : 0));
    this.#selected = item;
  }

  #holdToLand(call: Call): void {
    if (call.status !== "completed" || this.#landing.size >= MOST_LANDING) return;
    const list = this.#list;
    if (!list.rules.isQuiet(call) || !this.#drawings.mayLand(list.itemFor(call))) return;
    const run = 1 + this.#quietBeside(call, -1) + this.#quietBeside(call, 1);
    if (run >= SHORTEST_FOLD) this.#landing.add(call);
  }

  /** How many calls in a row, on one side of this one, could share a fold with it. It counts no more than a fold needs. */
  #quietBeside({ index }: Call, side: 1 | -1): number {
    for (let count = 0; count < SHORTEST_FOLD; count++) {
      const entry = this.state.entries[index + side * (count + 1)];
      if (entry?.kind !== "call") return count;
      if (!this.#landing.has(entry) && !this.#list.rules.isQuiet(entry)) return count;
    }
    return SHORTEST_FOLD;
  }

  #foldLanded(): void {
    const drawings = this.#drawings;
    for (const call of this.#landing) {
      if (drawings.cues.time !== undefined && drawings.isLanding(this.#list.itemFor(call)))
        continue;
      this.#landing.delete(call);
      this.#list.invalidate(call);
    }
  }

  #followUnfolding(): void {
    const item = this.#unfolding;
    this.#unfolding = undefined;
    if (!item || item !== this.#selected) return;
    this.#scroller.reveal(item);
    if (this.#drawings.isInTransition(item)) this.#unfolding = item;
  }

  #open(item: Item, open: boolean): void {
    item.open = open;
    item.filled = undefined;
    this.#list.invalidate(item.entry);
    this.#drawings.review([item.entry]);
  }

  #toPrompt(item: Item): void {
    this.#scroller.putAtTop(item);
    this.#selected = item;
  }

  /** The next item that passes: from the selection where that is in view, and else from the one at `from`. */
  #seek(direction: 1 | -1, from: number, passes: (item: Item) => boolean): Item | undefined {
    const { items } = this.#list;
    const selected = this.#selected;
    let index = selected && holds(this.#placement, selected) ? selected.index + direction : from;
    while (items[index] && !passes(items[index] as Item)) index += direction;
    return items[index];
  }

  #listAnew(): void {
    this.#listedAt = changeCount();
    this.#list.rules = rulesOf(this.state, this.#drawings.settings, this.#landing);
    this.#list.invalidate();
    this.#scroller.refill();
  }

  #refresh(): void {
    // A renderer that was registered since may fold, or no longer.
    if (this.#listedAt !== changeCount()) this.#listAnew();
    this.#list.rebuild();
    this.#selected &&= this.#list.nearest(this.#selected);
  }

  /** The position becomes final only when the host has measured all that it draws itself there. */
  #place(): Placement {
    this.#refresh();
    const wanted = this.#scroller.place(this.#drawings.settings.slack);
    const items = this.#list.items.slice(wanted.first, wanted.end);
    const isMeasured = items.every((item) => this.#drawings.isMeasured(item));
    this.#placement = isMeasured ? this.#scroller.settle(wanted, this.#selected) : wanted;
    return this.#placement;
  }
}
