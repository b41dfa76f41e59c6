import type { SessionEvent } from "./events";

/** No wait is longer, in milliseconds at normal speed. */
const LONGEST_GAP = 2000;
/** Each stage of a call stays in view this long, however quick it was. Its duration still reads as recorded. */
const PENDING_TIME = 240;
const RUNNING_TIME = 320;
/** For sources with no times. */
const UNTIMED_GAPS: Readonly<Record<string, number>> = {
  tool: 200,
  output: 40,
  input: 20,
  progress: 80,
};

/** Wait `delay` milliseconds, then show `event`. */
export type ReplayStep = { delay: number; event: SessionEvent };

/** Works out a replay's waits from the recorded times. */
export class Pacing {
  #clock = 0;
  #recorded?: number;
  #lastText?: string;
  /** For each open call, the replay time before which it keeps its present stage. */
  #holds = new Map<string, { until: number; isRunning: boolean }>();
  #seen = new Set<string>();

  /** With `isExact`, no stage of a call is held for longer than it really took. */
  constructor(private readonly isExact = false) {}

  steps(event: SessionEvent): ReplayStep[] {
    const gap = this.#gap(event);
    if (this.isExact || event.type !== "tool" || event.status === undefined)
      return [this.#step(gap, event)];

    const { id, status, tool, name, input, parent } = event;
    const steps: ReplayStep[] = [];
    const stage = (delay: number, shown: SessionEvent, hold: number, isRunning: boolean): void => {
      const held = (this.#holds.get(id)?.until ?? 0) - this.#clock;
      steps.push(this.#step(Math.max(delay, held), shown));
      this.#holds.set(id, { until: this.#clock + hold, isRunning });
    };
    const isNew = !this.#seen.has(id);
    this.#seen.add(id);
    // Most transcripts first mention a call when it runs, or when it has ended.
    if (isNew)
      stage(
        gap,
        status === "pending"
          ? event
          : { type: "tool", id, tool, name, input, parent, status: "pending" },
        PENDING_TIME,
        false,
      );
    if (isNew && status === "pending") return steps;

    const delay = isNew ? 0 : gap;
    const hold = this.#holds.get(id);
    if (!hold || status === "pending" || (status === "running" && hold.isRunning))
      return [this.#step(delay, event)];
    if (status === "running") stage(delay, event, RUNNING_TIME, true);
    else {
      if (isNew) stage(0, { type: "tool", id, status: "running" }, RUNNING_TIME, true);
      stage(delay, event, 0, true);
      this.#holds.delete(id);
    }
    return steps;
  }

  #step(delay: number, event: SessionEvent): ReplayStep {
    this.#clock += delay;
    return { delay, event };
  }

  #gap(event: SessionEvent): number {
    const isNewText =
      event.type === "text" && (event.id === undefined || event.id !== this.#lastText);
    if (event.type === "text") this.#lastText = event.id;
    if (event.at === undefined) {
      if (event.type === "text") return isNewText && this.#clock > 0 ? 400 : 15;
      return this.#recorded === undefined ? (UNTIMED_GAPS[event.type] ?? 0) : 0;
    }
    const gap = event.at - (this.#recorded ?? event.at);
    this.#recorded = event.at;
    return Math.max(0, Math.min(LONGEST_GAP, gap));
  }
}
