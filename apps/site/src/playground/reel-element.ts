import type { ViewOptions } from "#render";
import { type Picture, RowsElement } from "#web/rows-element";
import { legible } from "../shared/legible";
import { FILM_LENGTH, type Reel } from "./film";

/** `<site-reel>`: plays a reel over and over, on the grid of `toolglow/web`. It tells its width in a `columns` event. */
class ReelElement extends RowsElement {
  declare reel: Reel | undefined;
  /** When the reel first started, in epoch milliseconds. */
  declare since: number | undefined;

  constructor() {
    super(["reel", "since"]);
  }

  protected refresh(_settings: ViewOptions, width: number): void {
    this.plain.textContent = this.reel?.text ?? "";
    this.dispatchEvent(new CustomEvent("columns", { detail: width }));
  }

  protected picture(_width: number, now: number): Picture {
    const frames = this.reel?.frames ?? [];
    const time = (now - (this.since ?? now)) % FILM_LENGTH;
    const index = frames.findLastIndex(({ at }) => at <= time);
    const until = frames[index + 1]?.at ?? FILM_LENGTH;
    const next = frames.length > 1 ? now + until - time : undefined;
    return legible({ rows: frames[index]?.rows ?? [], next, theme: this.theme });
  }

  protected release(): void {}
}

// The build loads this module too, and has no elements.
globalThis.customElements?.define("site-reel", ReelElement);
