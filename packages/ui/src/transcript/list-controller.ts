import { type BoxRenderable, type CliRenderer, type Renderable, TextRenderable } from "@opentui/core";
import { type Accessor, batch, createSignal } from "solid-js";
import type { Call } from "../../../model/src/call";
import type { SessionEvent } from "../../../model/src/events";
import type { Entry, SessionState } from "../../../model/src/session";
import { firstMatchIn, type Marks } from "../components/marks";
import type { Painter } from "../motion/painter";
import { PROMPT_ROWS } from "./entry-view";
import { createFrameTask, type FrameTask } from "./frame-task";
import { heightOf, type Placement } from "./placement";
import { type Row, RowList, type RowRules } from "./rows";
import { Scroller } from "./scroller";

/** The engine fails a frame that takes more than eight layouts. */
const MOST_LAYOUTS = 4;

const isSelectable = ({ entry }: Row): boolean => {
  if (entry.kind !== "text") return entry.kind === "call";
  const isLong = entry.text.length > 600 || entry.text.split("\n").length > PROMPT_ROWS;
  return entry.role === "reasoning" || (entry.role === "user" && isLong);
};

const sameRows = (a: readonly Row[], b: readonly Row[]): boolean =>
  a.length === b.length && a.every((row, index) => row === b[index]);

type Parts = { renderer: CliRenderer; state: SessionState; rules: RowRules; painter: Painter; marks: Marks };

/**
 * Keeps a transcript's mounted rows in step with its session and its scroll position. Events only note what changed;
 * the work is done once, at the start of the next frame, and checked against that frame's layout.
 */
export class ListController {
  viewport?: BoxRenderable;
  content?: BoxRenderable;
  readonly window: Accessor<readonly Row[]>;
  readonly selected: Accessor<Row | undefined>;
  /** How many entries have come in, out of view, since the reader left the bottom. */
  readonly unseen: Accessor<number>;
  /** Makes its reader run again when the rows' fields may have changed. */
  readonly trackRows: () => void;

  #list: RowList;
  #scroller: Scroller;
  #mounted = new Map<Row, { node: Renderable; refresh: () => void }>();
  #changed = new Set<Row>();
  #newest = new Map<string, Call>();
  #placement: Placement = { first: 0, end: 0, line: 0 };
  #seen = 0;
  #seeksMatchIn?: Row;
  #settledAt?: string;
  #task: FrameTask;
  #layouts = { frame: -1, count: 0 };
  #set: { window(rows: readonly Row[]): void; selected(row?: Row): void; unseen(count: number): void; rows(): void };

  constructor(private readonly parts: Parts) {
    const [window, setWindow] = createSignal<readonly Row[]>([], { equals: sameRows });
    const [selected, setSelected] = createSignal<Row>();
    const [unseen, setUnseen] = createSignal(0);
    const [trackRows, announceRows] = createSignal(undefined, { equals: false });
    [this.window, this.selected, this.unseen, this.trackRows] = [window, selected, unseen, trackRows];
    this.#set = { window: setWindow, selected: setSelected, unseen: setUnseen, rows: announceRows };
    this.#task = createFrameTask(parts.renderer, () => this.#beforeFrame());
    this.#list = new RowList(parts.state.entries, parts.rules);
    this.#scroller = new Scroller(this.#list);
    this.#scroller.height = parts.renderer.height;
    for (const entry of parts.state.entries) this.#noteNewest(entry);
    parts.renderer.root.on("layout-changed", this.#afterLayout);
  }

  dispose(): void {
    this.parts.renderer.root.off("layout-changed", this.#afterLayout);
    this.#task.cancel();
  }

  get pageHeight(): number {
    return this.#scroller.height;
  }

  mount(row: Row, node: Renderable, refresh: () => void): () => void {
    this.#mounted.set(row, { node, refresh });
    return () => void this.#mounted.delete(row);
  }

  setRules(rules: RowRules): void {
    this.#list.rules = rules;
    this.#scroller.refill();
    this.#list.invalidate();
    this.#task.request();
  }

  onEvent(changed: readonly Entry[], event: SessionEvent): void {
    const keepsShape = event.type === "output" || event.type === "input" || event.type === "progress";
    for (const entry of changed) {
      const row = this.#list.rowFor(entry);
      if (!keepsShape && !(event.type === "text" && this.#list.has(row))) this.#list.invalidate(entry);
      if (this.#mounted.has(row)) this.#changed.add(row);
      this.#noteNewest(entry);
    }
    if (this.#list.isStale || this.#changed.size > 0) this.#task.requestSoon();
  }

  isCurrent(entry: Entry): boolean {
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

  /** Selects the next row that can open. Where the selection is out of view, it starts from what is in view. */
  move(direction: 1 | -1): void {
    this.#list.rebuild();
    const { rows } = this.#list;
    const { first, end } = this.#scroller.place();
    const current = this.#current();
    const isInView = current !== undefined && current.index >= first && current.index < end;
    let index = isInView ? current.index + direction : direction > 0 ? first : end - 1;
    while (rows[index] && !isSelectable(rows[index] as Row)) index += direction;
    const next = rows[index];
    if (next) this.#scroller.reveal(next);
    else if (direction > 0) this.#scroller.follow();
    else this.#scroller.toTop();
    this.#select(next ?? current);
  }

  /** With no `open`, closes a row that shows more than its first line, and opens any other. */
  setOpen(open?: boolean, row = this.#current()): void {
    if (!row) return;
    const { entry } = row;
    const showsBody = row.kind === "entry" && entry.kind === "call" && heightOf(row) > (row.hasGap ? 2 : 1);
    row.open = open ?? !(row.open ?? showsBody);
    this.#list.invalidate(entry);
    this.#scroller.reveal(row);
    this.#select(row);
  }

  /** A click on a row's first line opens or closes it, and one on its body shows the body in full. */
  click(row: Row, line: number): void {
    if (line < 0 || !isSelectable(row)) return;
    if (line === 0) this.setOpen(undefined, row);
    else if (!row.open) this.setOpen(true, row);
    else this.#select(row);
  }

  reveal(entry: Entry, open: boolean): void {
    this.#list.uncover(entry);
    const row = this.#list.rowFor(entry);
    if (open) row.open = true;
    this.#list.invalidate(entry);
    this.#seeksMatchIn = row;
    this.#scroller.reveal(row, 0);
    this.#select(row);
  }

  #current(): Row | undefined {
    const row = this.selected();
    return row && this.#list.nearest(row);
  }

  #select(row: Row | undefined): void {
    this.#scroller.focus = row;
    this.#set.selected(row);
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
      this.#set.rows();
      this.#scroller.focus = this.#current();
      this.#set.selected(this.#scroller.focus);
      for (const row of this.#changed) this.#mounted.get(row)?.refresh();
      this.#changed.clear();
      this.#show(this.#scroller.place());
    });
    // A scroll within one tall row changes no layout, and still has to settle. This asks for one, to no visible effect.
    if (this.content) this.content.minHeight = this.content.getMinHeight().value === 1 ? 0 : 1;
  }

  #show(placement: Placement): void {
    this.#placement = placement;
    this.#set.window(this.#list.rows.slice(placement.first, placement.end));
    if (this.content && this.content.translateY !== placement.line) this.content.translateY = placement.line;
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

    if (height !== this.#scroller.height && this.#scroller.isFollowing) this.#scroller.follow();
    this.#scroller.height = height;
    for (const [row, { node }] of this.#mounted) row.height = Math.round(node.getComputedLayout().height);
    const seeking = this.#seeksMatchIn && this.#mounted.get(this.#seeksMatchIn);
    if (this.#seeksMatchIn && seeking) {
      this.#scroller.reveal(this.#seeksMatchIn, (marks.needle() && firstMatchIn(seeking.node, marks)) || 0);
      this.#seeksMatchIn = undefined;
    }

    const wanted = this.#scroller.place();
    const isMeasured = wanted.first >= this.#placement.first && wanted.end <= this.#placement.end;
    this.#show(isMeasured ? this.#scroller.settle(wanted) : wanted);
    this.#settledAt = isMeasured ? sizes : undefined;
    painter.place(width, height);
    if (this.#scroller.isFollowing || this.#placement.end === this.#list.rows.length) this.#seen = state.entries.length;
    this.#set.unseen(state.entries.length - this.#seen);

    // The engine gathers spans into their texts before layout, which is too early for rows mounted here.
    for (const node of [...renderer.getLifecyclePasses()]) if (node instanceof TextRenderable) node.onLifecyclePass?.();
  };
}
