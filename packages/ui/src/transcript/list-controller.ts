import {
  type BoxRenderable,
  type CliRenderer,
  type Renderable,
  TextRenderable,
} from "@opentui/core";
import { type Accessor, batch, createSignal } from "solid-js";
import type { Call, Entry, SessionEvent, SessionState } from "#model";
import { isGrowing } from "#model/internal";
import type { Painter } from "../motion/painter";
import { PROMPT_ROWS } from "../render/session/message";
import { type Item, Outline, type OutlineRules } from "../render/session/outline";
import { firstMatchIn, type Marks } from "../rows/marks";
import { createFrameTask, type FrameTask } from "./frame-task";
import { heightOf, type Placement, viewedPart } from "./placement";
import { Scroller } from "./scroller";

/** The engine fails a frame that takes more than eight layouts. */
const MOST_LAYOUTS = 4;

const isSelectable = ({ entry, kind }: Item): boolean => {
  if (kind === "turn") return false;
  if (entry.kind !== "text") return entry.kind === "call";
  const isLong = entry.text.length > 600 || entry.text.split("\n").length > PROMPT_ROWS;
  return entry.role === "reasoning" || (entry.role === "user" && isLong);
};

const sameItems = (a: readonly Item[], b: readonly Item[]): boolean =>
  a.length === b.length && a.every((item, index) => item === b[index]);

type Parts = {
  renderer: CliRenderer;
  state: SessionState;
  rules: OutlineRules;
  painter: Painter;
  marks: Marks;
};

/**
 * Keeps a transcript's mounted items in step with its session and its scroll position. Events only note what changed;
 * the work is done once, at the start of the next frame, and checked against that frame's layout.
 */
export class ListController {
  viewport?: BoxRenderable;
  content?: BoxRenderable;
  readonly window: Accessor<readonly Item[]>;
  readonly selected: Accessor<Item | undefined>;
  /** How many entries have come in, out of view, since the reader left the bottom. */
  readonly unseen: Accessor<number>;
  /** The part of the session that is in view, from 0 to 1. Undefined where that is all of it. */
  readonly extent: Accessor<readonly [number, number] | undefined>;
  /** Makes its reader run again when the items' fields may have changed. */
  readonly trackItems: () => void;

  #list: Outline;
  #scroller: Scroller;
  #mounted = new Map<Item, { node: Renderable; refresh: () => void }>();
  #changed = new Set<Item>();
  #newest = new Map<string, Call>();
  #placement: Placement = { first: 0, end: 0, line: 0 };
  #seen = 0;
  #seeksMatchIn?: Item;
  #settledAt?: string;
  #task: FrameTask;
  #layouts = { frame: -1, count: 0 };
  #set: {
    window(items: readonly Item[]): void;
    selected(item?: Item): void;
    unseen(count: number): void;
    extent(extent?: readonly [number, number]): void;
    items(): void;
  };

  constructor(private readonly parts: Parts) {
    const [window, setWindow] = createSignal<readonly Item[]>([], { equals: sameItems });
    const [selected, setSelected] = createSignal<Item>();
    const [unseen, setUnseen] = createSignal(0);
    const [trackItems, announceItems] = createSignal(undefined, { equals: false });
    this.window = window;
    this.selected = selected;
    this.unseen = unseen;
    this.trackItems = trackItems;
    const [extent, setExtent] = createSignal<readonly [number, number] | undefined>(undefined, {
      equals: (a, b) => `${a}` === `${b}`,
    });
    this.extent = extent;
    this.#set = {
      extent: setExtent,
      window: setWindow,
      selected: setSelected,
      unseen: setUnseen,
      items: announceItems,
    };
    this.#task = createFrameTask(parts.renderer, () => this.#beforeFrame());
    this.#list = new Outline(parts.state.entries, parts.rules);
    this.#scroller = new Scroller(this.#list);
    this.#scroller.height = parts.renderer.height;
    for (const entry of parts.state.entries) this.#noteNewest(entry);
    parts.renderer.root.on("layout-changed", this.#afterLayout);
  }

  dispose(): void {
    this.parts.renderer.root.off("layout-changed", this.#afterLayout);
    this.#task.cancel();
  }

  get state(): SessionState {
    return this.parts.state;
  }

  get pageHeight(): number {
    return this.#scroller.height;
  }

  mount(item: Item, node: Renderable, refresh: () => void): () => void {
    this.#mounted.set(item, { node, refresh });
    return () => void this.#mounted.delete(item);
  }

  setRules(rules: OutlineRules): void {
    this.#list.rules = rules;
    this.#scroller.refill();
    this.#list.invalidate();
    this.#task.request();
  }

  onEvent(changed: readonly Entry[], event: SessionEvent): void {
    const keepsShape =
      event.type === "output" || event.type === "input" || event.type === "progress";
    for (const entry of changed) {
      const item = this.#list.itemFor(entry);
      if (!keepsShape && !(event.type === "text" && this.#list.has(item)))
        this.#list.invalidate(entry);
      if (this.#mounted.has(item)) this.#changed.add(item);
      this.#noteNewest(entry);
    }
    const last = this.state.entries.at(-1);
    if (last && (event.type === "end" || this.#list.items.at(-1)?.kind === "turn"))
      this.#list.invalidate(last);
    // A request's prompt appears at once, and its call has to close in the same frame.
    if (event.type === "permission") this.#task.request();
    else if (this.#list.isStale || this.#changed.size > 0) this.#task.requestSoon();
  }

  /** What moves has changed. Within a frame's own work, the layout that follows finds it anyway. */
  onMotionChange(): void {
    if (this.#settledAt !== undefined) this.#task.request();
  }

  isLast(item: Item): boolean {
    return this.#list.items.at(-1) === item;
  }

  isCurrent(entry: Entry): boolean {
    if (entry.kind === "text") return isGrowing(this.state, entry);
    const isNewest = entry.kind === "call" && this.#newest.get(entry.tool) === entry;
    return isNewest && this.parts.state.open.values().some((call) => !call.permission);
  }

  scrollBy(lines: number): void {
    this.#scroller.scrollBy(lines);
    this.#task.request();
  }

  toTop(): void {
    this.#list.rebuild();
    this.#scroller.toTop();
    this.#select(undefined);
  }

  toBottom(): void {
    this.#scroller.follow();
    this.#select(undefined);
  }

  deselect(): void {
    this.#select(undefined);
  }

  /** Selects the next item that can open. Where the selection is out of view, it starts from what is in view. */
  move(direction: 1 | -1): void {
    this.#list.rebuild();
    const { items } = this.#list;
    const { first, end } = this.#scroller.place();
    const current = this.#current();
    const isInView = current !== undefined && current.index >= first && current.index < end;
    let index = isInView ? current.index + direction : direction > 0 ? first : end - 1;
    while (items[index] && !isSelectable(items[index] as Item)) index += direction;
    const next = items[index];
    if (next) this.#scroller.reveal(next);
    else if (direction > 0) this.#scroller.follow();
    else this.#scroller.toTop();
    this.#select(next ?? current);
  }

  /** Puts the next prompt at the top, counting from the selection where that is in view. */
  stepPrompt(direction: 1 | -1): void {
    this.#list.rebuild();
    const { items } = this.#list;
    const { first, end, line } = this.#scroller.place();
    const current = this.#current();
    const isInView = current !== undefined && current.index >= first && current.index < end;
    let index = isInView
      ? current.index + direction
      : direction < 0
        ? this.#scroller.isFollowing
          ? end - 1
          : first - Number(line >= -1)
        : first + 1;
    const isPrompt = ({ kind, entry }: Item): boolean =>
      kind === "entry" && entry.kind === "text" && entry.role === "user";
    while (items[index] && !isPrompt(items[index] as Item)) index += direction;
    const next = items[index];
    if (next) this.#toPrompt(next);
    else if (direction > 0) this.toBottom();
    else this.toTop();
  }

  #toPrompt(item: Item): void {
    this.#scroller.putAtTop(item);
    this.#select(item);
  }

  /** Scrolls to a part of the session, from 0 to 1. */
  jumpTo(fraction: number): void {
    this.#list.rebuild();
    const entry = this.state.entries[Math.floor(fraction * this.state.entries.length)];
    const item = entry && this.#list.nearest(this.#list.itemFor(entry));
    if (item) this.#scroller.putAtTop(item);
    else this.#scroller.follow();
    this.#select(undefined);
  }

  /** The entry that the reader is at: the selected one, or else the last in view. */
  present(): Entry | undefined {
    return (this.#current() ?? this.window().at(-1))?.entry;
  }

  /** With no `open`, closes an item that shows more than its first line, and opens any other. */
  setOpen(open?: boolean, item = this.#current()): void {
    if (!item) return;
    const { entry } = item;
    const showsBody =
      item.kind === "entry" && entry.kind === "call" && heightOf(item) > (item.hasGap ? 2 : 1);
    item.open = open ?? !(item.open ?? showsBody);
    this.#list.invalidate(entry);
    this.#scroller.reveal(item);
    this.#select(item);
  }

  /** A click on an item's first line opens or closes it, and one on its body shows the body in full. */
  click(item: Item, line: number): void {
    if (line < 0 || !isSelectable(item)) return;
    if (line === 0) this.setOpen(undefined, item);
    else if (!item.open) this.setOpen(true, item);
    else this.#select(item);
  }

  reveal(entry: Entry, open: boolean): void {
    this.#list.uncover(entry);
    const item = this.#list.itemFor(entry);
    if (open) item.open = true;
    this.#list.invalidate(entry);
    if (entry.kind === "text" && entry.role === "user" && !this.parts.marks.needle()) {
      this.#list.rebuild();
      this.#toPrompt(item);
      return;
    }
    this.#seeksMatchIn = item;
    this.#scroller.reveal(item, 0);
    this.#select(item);
  }

  #current(): Item | undefined {
    const item = this.selected();
    return item && this.#list.nearest(item);
  }

  #select(item: Item | undefined): void {
    this.#scroller.focus = item;
    this.#set.selected(item);
    this.#task.request();
  }

  #noteNewest(entry: Entry): void {
    if (entry.kind === "call" && entry.index >= (this.#newest.get(entry.tool)?.index ?? 0))
      this.#newest.set(entry.tool, entry);
  }

  #beforeFrame(): void {
    this.#settledAt = undefined;
    this.#list.rebuild();
    batch(() => {
      this.#scroller.focus = this.#current();
      this.#set.selected(this.#scroller.focus);
      this.#refreshItems();
      this.#show(this.#scroller.place());
    });
    // A scroll within one tall item changes no layout, and still has to settle. This asks for one, to no visible effect.
    if (this.content) this.content.minHeight = this.content.getMinHeight().value === 1 ? 0 : 1;
  }

  #refreshItems(): void {
    this.#set.items();
    for (const item of this.#changed) this.#mounted.get(item)?.refresh();
    this.#changed.clear();
  }

  #show(placement: Placement): void {
    this.#placement = placement;
    this.#set.window(this.#list.items.slice(placement.first, placement.end));
    if (this.content && this.content.translateY !== placement.line)
      this.content.translateY = placement.line;
  }

  /** Runs within a frame, after each layout and before anything is painted. */
  #afterLayout = (): void => {
    const { renderer, state, marks, painter } = this.parts;
    if (!this.viewport || this.viewport.isDestroyed) return;
    const { width, height } = this.viewport.getComputedLayout();
    // Any text that changes anywhere on screen causes a layout, and most of those change nothing here.
    const sizes = `${width} ${height} ${this.content?.getComputedLayout().height}`;
    if (sizes === this.#settledAt) return;
    const count = this.#layouts.frame === renderer.frameId ? this.#layouts.count + 1 : 1;
    this.#layouts = { frame: renderer.frameId, count };
    if (count > MOST_LAYOUTS) {
      this.#task.request();
      return;
    }

    if (height !== this.#scroller.height) {
      // The engine yields between a frame's work and its paint, and a prompt that came then has just taken its room.
      batch(() => this.#refreshItems());
      if (this.#scroller.isFollowing) this.#scroller.follow();
    }
    this.#scroller.height = height;
    for (const [item, { node }] of this.#mounted)
      item.height = Math.round(node.getComputedLayout().height);
    const seeking = this.#seeksMatchIn && this.#mounted.get(this.#seeksMatchIn);
    if (this.#seeksMatchIn && seeking) {
      this.#scroller.reveal(
        this.#seeksMatchIn,
        (marks.needle() && firstMatchIn(seeking.node, marks)) || 0,
      );
      this.#seeksMatchIn = undefined;
    }

    const wanted = this.#scroller.place();
    const isMeasured = wanted.first >= this.#placement.first && wanted.end <= this.#placement.end;
    this.#show(isMeasured ? this.#scroller.settle(wanted) : wanted);
    this.#settledAt = isMeasured ? sizes : undefined;
    painter.place(width, height);
    this.#set.extent(viewedPart(this.#list.items, this.#placement, height, state.entries.length));
    if (this.#scroller.isFollowing || this.#placement.end === this.#list.items.length)
      this.#seen = state.entries.length;
    this.#set.unseen(state.entries.length - this.#seen);

    // The engine gathers spans into their texts before layout, which is too early for items mounted here.
    for (const node of [...renderer.getLifecyclePasses()])
      if (node instanceof TextRenderable) node.onLifecyclePass?.();
  };
}
