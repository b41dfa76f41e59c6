import type { SessionState } from "#model";
import { SETTLE_TIME, TRANSITION_TIME } from "../motion/curves";
import type { Row } from "../text/row";
import type { Clock } from "./passing";
import type { Transition } from "./transition";

/** More entries than this in one frame are a flood, and nobody sees one of them arrive. */
const FLOOD = 16;
/** More entries than this in the time of a landing fill a screen, and push each other out before they could land. */
const TORRENT = 48;
/** An event's time may be this many milliseconds ahead of the view's, and still be on the same clock. */
const MOST_AHEAD = 100;

/** An item as it stands in a frame, as far as a transition goes by it. */
export type ItemInFrame = {
  rows: readonly Row[];
  /** For a call, how it stands. Rows that come or go while this stays are output that streams. */
  status?: string;
};

/** Tells what begins a transition: something that the reader did, or that has only just happened in the session. */
export class Cues {
  /** The frame's time on the animations' clock. Undefined where nothing may begin. */
  time?: number;
  /** When the session's latest event happened, on that clock. Undefined where events have no times. */
  #eventTime?: number;
  #firstTime?: number;
  #entriesSeen = 0;
  /** How many entries have come lately. Each counts for less as it ages, and for little once it would have landed. */
  #inflow = 0;
  #toggled?: object;

  constructor(private readonly state: SessionState) {}

  /** With no clock, nothing begins. Nor does it in the instant of the first frame, which is the session's loading. */
  beginFrame(clock: Clock | undefined): void {
    const earlier = this.time ?? this.#firstTime ?? 0;
    this.#firstTime ??= clock?.time;
    this.time = clock?.time === this.#firstTime ? undefined : clock?.time;
    const arrived = this.state.entries.length - this.#entriesSeen;
    const fading = Math.exp((earlier - (this.time ?? 0)) / SETTLE_TIME);
    this.#inflow = this.time === undefined ? 0 : this.#inflow * fading + arrived;
    this.#eventTime = undefined;
    const latest = this.state.time?.end;
    if (!clock || this.time === undefined || latest === undefined) return;
    const isFlood = this.isTorrent || arrived > FLOOD;
    if (!isFlood && latest <= clock.now + MOST_AHEAD)
      this.#eventTime = clock.time - Math.max(0, clock.now - latest);
  }

  get isTorrent(): boolean {
    return this.#inflow > TORRENT;
  }

  endFrame(): void {
    this.#entriesSeen = this.state.entries.length;
    this.#toggled = undefined;
  }

  ifUnderWay(transition: Transition | undefined): Transition | undefined {
    const { time = Number.POSITIVE_INFINITY } = this;
    return transition && time < transition.start + TRANSITION_TIME ? transition : undefined;
  }

  /** Whether the entry has come since the last frame. */
  isNew({ index }: { index: number }): boolean {
    return index >= this.#entriesSeen;
  }

  /** Notes that the reader has opened or closed this item. */
  toggle(item: object): void {
    this.#toggled = item;
  }

  /** For an item that was not in the last frame. Only a call's body unfolds: text is there to be read at once. */
  arrival(isNew: boolean, isCall: boolean): Transition | undefined {
    if (this.#toggled && this.time !== undefined)
      return { start: this.time, before: [], keepsHeight: true };
    if (!isNew || this.#eventTime === undefined) return undefined;
    return { start: this.#eventTime, before: [], keepsHeight: !isCall };
  }

  /** For an item that has been drawn anew, and that showed the rows `before`. */
  change(
    item: object,
    was: ItemInFrame,
    is: ItemInFrame,
    before: readonly Row[],
  ): Transition | undefined {
    if (was.rows.length === is.rows.length) return undefined;
    if (item !== this.#toggled && was.status === is.status) return undefined;
    const start = item === this.#toggled ? this.time : this.#eventTime;
    return start === undefined ? undefined : { start, before };
  }
}
