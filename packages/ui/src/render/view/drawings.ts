import type { Call, Entry, SessionState } from "#model";
import type { CallLayout } from "../call/rows";
import { changeCount } from "../changes";
import { isGrowing } from "../session/listing";
import type { Row } from "../text/row";
import { stilled } from "../theme/look";
import { Cues } from "./cues";
import { type Drawing, drawItem, isSame, type Listed } from "./drawing";
import { cueFor, intakeOf, type Kept } from "./kept";
import type { Clock, Passing } from "./passing";
import { passingOf, restOf } from "./passing";
import type { Viewport, ViewSettings } from "./settings";
import { opensAs } from "./settings";
import { playTransition } from "./transition";

export type { Drawing, Listed };

const UNFILLED: readonly Row[] = [[]];

/** The rows of the items in view. An item is drawn again only when something that its look depends on has changed. */
export class Drawings {
  viewport: Viewport = { width: 80, height: 24 };
  readonly cues: Cues;
  #kept = new Map<Listed, Kept>();
  /** The items that are up to date in this frame. */
  #checked = new Set<Listed>();
  /** The entries of the kept items, by index, and whether each has changed since the last frame. */
  #hasChanged = new Map<number, boolean>();
  /** Each tool's newest call. */
  #newest = new Map<string, Call>();
  #surroundings = "";

  constructor(
    readonly state: SessionState,
    public settings: ViewSettings,
    /** Whether something is to happen when this call has landed. Its own rows come to rest by themselves. */
    private readonly awaitsLanding: (entry: Entry) => boolean = () => true,
  ) {
    this.cues = new Cues(state);
    this.review(state.entries);
  }

  /** Notes that these entries have changed, and says whether one of them is in view. */
  review(changed: readonly Entry[]): boolean {
    let isSeen = false;
    for (const entry of changed) {
      if (entry.kind === "call" && entry.index >= (this.#newest.get(entry.tool)?.index ?? 0))
        this.#newest.set(entry.tool, entry);
      if (!this.#hasChanged.has(entry.index)) continue;
      this.#hasChanged.set(entry.index, true);
      isSeen = true;
    }
    this.#checked.clear();
    return isSeen;
  }

  configure(settings: ViewSettings): void {
    this.settings = settings;
    this.#forgetAll();
  }

  beginFrame(viewport: Viewport): void {
    const { width, now } = viewport;
    const surroundings = `${width} ${now === undefined} ${changeCount()} ${this.state.cwd}`;
    const isAsBefore = surroundings === this.#surroundings;
    this.#surroundings = surroundings;
    this.viewport = viewport;
    const { look, isDistant } = this.settings;
    const playsTransitions = look.motion === "full" && !isDistant;
    this.cues.beginFrame(playsTransitions ? this.#clock() : undefined);
    if (!isAsBefore) {
      this.#forgetAll();
      for (const kept of this.#kept.values()) kept.playing = undefined;
    }
    this.#checked.clear();
  }

  /** Lets go of all but these, and gives the time at which the first of them has to be drawn again. */
  endFrame(shown: readonly Listed[]): number | undefined {
    const kept = new Map<Listed, Kept>();
    let next = Number.POSITIVE_INFINITY;
    for (const item of shown) {
      const one = this.#keptFor(item);
      kept.set(item, one);
      const isDue = one.passing?.phase !== "over" || this.awaitsLanding(item.entry);
      const restsAt = isDue ? one.restsAt : undefined;
      next = Math.min(next, restsAt ?? next, one.playing?.expires ?? next);
    }
    this.#kept = kept;
    this.cues.endFrame();
    this.#hasChanged = new Map(shown.map(({ entry }) => [entry.index, false]));
    return Number.isFinite(next) ? next : undefined;
  }

  of(item: Listed): Drawing {
    return this.#keptFor(item).drawing;
  }

  /** What the item shows in this frame, which a transition may have cut short or drawn out. */
  rowsOf(item: Listed): readonly Row[] {
    return this.#keptFor(item).playing?.shown ?? this.wholeRowsOf(item);
  }

  wholeRowsOf(item: Listed): readonly Row[] {
    return this.of(item).rows ?? item.filled ?? UNFILLED;
  }

  /** With the empty line above it. */
  heightOf(item: Listed): number {
    return this.rowsOf(item).length + (item.hasGap ? 1 : 0);
  }

  /** Whether its height is known, which it is at once unless the host draws it. */
  isMeasured(item: Listed): boolean {
    return (this.of(item).rows ?? item.filled) !== undefined;
  }

  /** Whether a call that has just ended did so before the reader's eyes. */
  mayLand(item: Listed): boolean {
    return this.cues.isNew(item.entry) || this.#kept.get(item)?.passing?.phase === "working";
  }

  isInTransition(item: Listed): boolean {
    return this.#keptFor(item).playing !== undefined;
  }

  isLanding(item: Listed): boolean {
    const { kind, entry } = item;
    const clock = this.#clock();
    if (!clock || kind !== "entry" || entry.kind !== "call") return false;
    const passing = this.#passingOf(entry, this.#kept.get(item), clock);
    return this.#restOf(passing, clock) !== undefined;
  }

  /** An item for a scrollback: at rest, and a prompt whole, as nothing there can be opened later. */
  final(item: Listed): Drawing {
    const { entry } = item;
    const isPrompt = entry.kind === "text" && entry.role === "user";
    const layout = this.#layout(isPrompt || opensAs(entry, this.settings, false));
    return drawItem(this, { ...item, isFinal: true }, { ...layout, look: stilled(layout.look) });
  }

  #forgetAll(): void {
    for (const index of this.#hasChanged.keys()) this.#hasChanged.set(index, true);
    this.#checked.clear();
  }

  #keptFor(item: Listed): Kept {
    const earlier = this.#kept.get(item);
    if (earlier && this.#checked.has(item)) return earlier;
    const kept = this.#update(item, earlier);
    this.#kept.set(item, kept);
    this.#checked.add(item);
    if (!this.#hasChanged.has(item.entry.index)) this.#hasChanged.set(item.entry.index, false);
    return kept;
  }

  #update(item: Listed, earlier: Kept | undefined): Kept {
    const { kind, entry, trail, calls } = item;
    const facts = { kind, entry, trail, calls, current: this.#isCurrent(entry) };
    const layout = this.#layout(this.#opens(item));
    const clock = this.#clock();
    const isCall = kind === "entry" && entry.kind === "call";
    const passing = clock && isCall ? this.#passingOf(entry, earlier, clock) : undefined;
    const restsAt = clock && passing && this.#restOf(passing, clock);
    if (passing?.phase === "over" && restsAt !== undefined) layout.endedAt = passing.since;
    if (passing?.phase === "waiting") layout.hasWaitedLong = restsAt === undefined;
    const { height } = this.viewport;
    const intake = kind === "fold" ? intakeOf(item, this.#kept, this.cues.time, height) : undefined;
    const ongoing = this.cues.ifUnderWay(intake ?? earlier?.playing?.transition);
    if (kind === "fold") layout.endedAt = ongoing?.start;

    const isKept =
      earlier && !this.#hasChanged.get(entry.index) && isSame(earlier.drawing, facts, layout);
    const drawing = isKept ? earlier.drawing : drawItem(this, facts, layout, earlier?.drawing);
    const kept = { drawing, passing, restsAt };
    // A request's prompt takes the place of its call's body at once.
    if (!drawing.rows || passing?.phase === "waiting") return kept;
    const begun = isKept || intake ? undefined : cueFor(this.cues, item, drawing, earlier);
    const transition = this.cues.ifUnderWay(begun) ?? ongoing;
    if (!transition) return kept;

    const same = isKept ? earlier.playing : undefined;
    const playing = playTransition(transition, drawing.rows, height, this.cues.time ?? 0, same);
    return { ...kept, playing };
  }

  #passingOf(call: Call, earlier: Kept | undefined, clock: Clock): Passing {
    if (earlier?.passing && !this.#hasChanged.get(call.index))
      return { ...earlier.passing, seenAt: clock.now };
    const passing = passingOf(call, earlier?.passing, clock, this.state.entries);
    // In a replay that is paused, a call would otherwise land each time that it is scrolled to.
    const isOld = !earlier && !this.cues.isNew(call);
    const isUnseen = passing.phase === "over" && (isOld || this.cues.isTorrent);
    return isUnseen ? { ...passing, since: undefined } : passing;
  }

  #clock(): Clock | undefined {
    const { now, time = now } = this.viewport;
    return now === undefined || time === undefined ? undefined : { now, time };
  }

  #restOf(passing: Passing, { time }: Clock): number | undefined {
    const { look, isDistant } = this.settings;
    if (look.motion !== "full" || (isDistant && passing.phase === "over")) return undefined;
    return restOf(passing, time);
  }

  #opens({ kind, entry, open }: Listed): boolean | undefined {
    if (open !== undefined || kind !== "entry") return open;
    return opensAs(entry, this.settings, entry.index === this.state.entries.length - 1);
  }

  /** For a message, whether it may still grow. For a call, whether it is its tool's newest while the session is at work. */
  #isCurrent(entry: Entry): boolean {
    if (this.settings.idle || entry.kind === "notice") return false;
    if (entry.kind === "text")
      return isGrowing(this.state, this.state.entries[entry.index] ?? entry);
    if (this.#newest.get(entry.tool) !== entry) return false;
    for (const call of this.state.open) if (!call.permission) return true;
    return false;
  }

  #layout(open: boolean | undefined): CallLayout {
    const { look, registry, cwd = this.state.cwd } = this.settings;
    const { width, now } = this.viewport;
    return { width, look: now === undefined ? stilled(look) : look, open, registry, folder: cwd };
  }
}
