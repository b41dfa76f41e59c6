import type { Entry, SessionEvent, SessionState } from "#model";
import { createSessionState } from "#model";
import { onChange } from "../changes";
import { nextFrameOf } from "../motion/frames";
import type { StyledRow } from "../output/resolve";
import type { RenderOptions } from "../render";
import { checkedWidth, finish, settingsOf } from "../render";
import { onBand } from "../text/row";
import type { ViewFrame } from "./frame";
import { InlineView } from "./inline-view";
import { ListView } from "./list-view";
import type { Viewport, ViewSettings } from "./settings";
import { StillRows } from "./still-rows";

export type ViewOptions = Omit<RenderOptions, "width" | "now"> & {
  /** True between turns, when the last reply no longer grows. Default: false. */
  idle?: boolean;
};

/** The room that rows get, and their time. */
type Room = Pick<RenderOptions, "width" | "now">;

/** Decides what a session looks like. A host feeds it events, and paints its rows. */
export interface View {
  /** The session so far. It changes in place. */
  readonly state: SessionState;
  readonly selected: Entry | undefined;
  /** The options in force. */
  readonly options: ViewOptions;
  /** The part of the session that the rows last asked for show, from 0 to 1. */
  readonly extent: readonly [number, number];
  dispatch(events: SessionEvent | readonly SessionEvent[]): void;
  /** The rows in view, at most `height`. They follow the end unless the view was scrolled. */
  rows(room: Room & { height: number }): StyledRow[];
  /** The time at which the rows last asked for will next look different, or undefined at rest. */
  nextFrame(now: number): number | undefined;
  /** Calls the listener whenever anything but time may have changed the rows, until the returned function is called. */
  subscribe(listener: () => void): () => void;
  /** Changes these options, and leaves the others. */
  configure(options: ViewOptions): void;
  /** Scrolls down, or for a negative count up. At the end, the view follows it again. */
  scrollBy(lines: number): void;
  /** Scrolls to a part of the session, from 0 to 1. At 1, the view follows the end. */
  scrollTo(part: number): void;
  /** Selects the next or the previous item that can open. */
  select(direction: 1 | -1): void;
  /** Opens or closes the selected item. With no argument, whichever it is not. */
  setOpen(open?: boolean): void;
  /** Selects the item on this line of the rows, and opens or closes it. */
  click(line: number): void;
  /**
   * The rows that have become final since the last call, at rest, for a scrollback. Once this has been called, `rows`
   * gives only what has not been handed over.
   */
  takeFinished(room: Room): StyledRow[];
}

function checkedHeight(height: number): number {
  if (height >= 0) return Math.floor(height);
  throw new RangeError(`The height must be a count of rows, not ${height}.`);
}

/** Throws where an option is not valid. */
const viewSettings = (options: ViewOptions): ViewSettings => ({
  ...settingsOf(options),
  idle: options.idle,
});

/** A view of a session that is empty so far. */
export function createView(given: ViewOptions = {}): View {
  const state = createSessionState();
  const listeners = new Set<() => void>();
  let options = given;
  let settings = viewSettings(options);
  const list = new ListView(state, settings);
  const stillRows = new StillRows();
  let inline: InlineView | undefined;
  /** What was last laid out for a time. */
  let moving: ViewFrame | undefined;
  let extent: View["extent"] = [0, 1];

  /** Makes an action on the list one that the listeners hear of. */
  const announced =
    <Given extends unknown[]>(act: (...given: Given) => void) =>
    (...given: Given): void => {
      act(...given);
      for (const listener of [...listeners]) listener();
    };

  function layOut(viewport: Viewport): ViewFrame {
    if (inline) return inline.layOut(viewport);
    const frame = list.layOut(viewport);
    extent = frame.extent ?? [0, 1];
    const { rows, selectedLine: line } = frame;
    if (line === undefined) return frame;
    return { ...frame, rows: rows.with(line, onBand(rows[line] ?? [], viewport.width)) };
  }

  return {
    state,
    get selected() {
      return list.selected;
    },
    get options() {
      return options;
    },
    get extent() {
      return extent;
    },
    dispatch: announced((events) => {
      for (const event of Array.isArray(events) ? events : [events])
        (inline ?? list).update(state.apply(event), event ?? {});
    }),
    rows(room) {
      const width = checkedWidth(room?.width);
      const { now } = room;
      const frame = layOut({ width, height: checkedHeight(room.height), now });
      moving = now === undefined ? undefined : frame;
      return stillRows.finish(frame.rows, { width, look: settings.look }, now);
    },
    nextFrame(now) {
      if (!moving) return undefined;
      const { rows, expires } = moving;
      const next = nextFrameOf(rows, settings.look, now);
      if (expires === undefined) return next;
      return Math.max(now + 1, Math.min(expires, next ?? expires));
    },
    subscribe(listener) {
      const own = (): void => listener();
      listeners.add(own);
      const stop = onChange(own);
      return () => {
        listeners.delete(own);
        stop();
      };
    },
    configure: announced((changed) => {
      const wanted = { ...options, ...changed };
      settings = viewSettings(wanted);
      options = wanted;
      (inline ?? list).configure(settings);
    }),
    scrollBy: announced((lines) => list.scrollBy(Math.trunc(lines) || 0)),
    scrollTo: announced((part) => list.scrollTo(part)),
    select: announced((direction) => list.select(direction < 0 ? -1 : 1)),
    setOpen: announced((open) => list.setOpen(open)),
    click: announced((line) => list.click(line)),
    takeFinished(room) {
      const width = checkedWidth(room?.width);
      inline ??= new InlineView(state, settings);
      const finished = inline.takeFinished({ width, height: 0, now: room.now });
      const rows = finished.flatMap(({ hasGap, rows = [] }) => (hasGap ? [[], ...rows] : rows));
      return finish(rows, { width, look: settings.look }, undefined);
    },
  };
}
