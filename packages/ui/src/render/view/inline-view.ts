import type { Entry, SessionEvent, SessionState } from "#model";
import { muted } from "../text/row";
import { Backlog } from "./backlog";
import type { Drawing, Listed } from "./drawings";
import { Drawings } from "./drawings";
import type { ViewFrame } from "./frame";
import { stackItems } from "./frame";
import type { Viewport, ViewSettings } from "./settings";
import { isHidden } from "./settings";

/** An item that has left the view for a scrollback. */
export type Finished = Drawing & { hasGap: boolean };

/** A session above which there is a scrollback. What is final is handed over once, and the rest is laid out as it changes. */
export class InlineView {
  readonly #drawings: Drawings;
  readonly #backlog = new Backlog();

  constructor(
    readonly state: SessionState,
    settings: ViewSettings,
  ) {
    this.#drawings = new Drawings(state, settings);
    this.update(state.entries, { type: state.ended ? "end" : "session" });
    this.configure(settings);
  }

  /** Whether something that is final has yet to be handed over. */
  get isBehind(): boolean {
    return this.#backlog.items.length > 0;
  }

  configure(settings: ViewSettings): void {
    this.#drawings.configure(settings);
    if (settings.idle) this.#backlog.closeMessage();
  }

  /** Takes in what an event did to the state, and says whether the rows may have changed. */
  update(changed: readonly Entry[], { type }: Pick<SessionEvent, "type">): boolean {
    this.#drawings.review(changed);
    this.#backlog.update(changed);
    if (type === "end") this.#backlog.end();
    return changed.length > 0 || type === "end";
  }

  /** Hands over the oldest items that are final, up to the first that is still landing. An end does not wait for that. */
  takeFinished(viewport: Viewport, most = Number.POSITIVE_INFINITY): Finished[] {
    const drawings = this.#drawings;
    const { items } = this.#backlog;
    drawings.beginFrame(viewport);
    const finished: Finished[] = [];
    let taken = 0;
    for (const item of items) {
      if (!isHidden(item.entry, drawings.settings)) {
        if (finished.length >= most || (!this.state.ended && drawings.isLanding(item))) break;
        finished.push({ ...drawings.final(item), hasGap: item.hasGap });
      }
      taken += 1;
    }
    items.splice(0, taken);
    return finished;
  }

  /** The end of what has not been handed over. */
  layOut(viewport: Viewport): ViewFrame {
    const drawings = this.#drawings;
    const { height } = viewport;
    drawings.beginFrame(viewport);
    const live = this.#shown(this.#backlog.live());
    const left = Math.max(0, live.length - height);
    const items = [...this.#shown(this.#waiting(height)), ...live].slice(-height);

    const whole = items.reduce((sum, item) => sum + drawings.heightOf(item), 0);
    const room = left > 0 ? height - 1 : height;
    const frame = stackItems(items, Math.min(0, room - whole), drawings);
    if (left === 0) return frame;
    const { ellipsis } = drawings.settings.look.glyphs;
    return { ...frame, rows: [...frame.rows, [muted(`  ${ellipsis} and ${left + 1} more`)]] };
  }

  /** The end of what is final. A long session that is being written out would only flicker past. */
  #waiting(height: number): Listed[] {
    const { items } = this.#backlog;
    const isPouring = items.length > height && !this.#drawings.isLanding(items[0] as Listed);
    return isPouring ? [] : items.slice(-height);
  }

  #shown(items: readonly Listed[]): Listed[] {
    return items.filter(({ entry }) => !isHidden(entry, this.#drawings.settings));
  }
}
