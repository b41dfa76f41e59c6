import type { View, ViewOptions } from "#render";
import { PlainLog } from "./plain-log";
import type { Picture } from "./rows-element";
import { RowsElement } from "./rows-element";

const KEYS: Readonly<Record<string, (view: View, page: number) => void>> = {
  ArrowDown: (view) => view.select(1),
  ArrowUp: (view) => view.select(-1),
  Enter: (view) => view.setOpen(),
};

/** With no height of its own, an element leaves these to the page. */
const SCROLLING_KEYS: typeof KEYS = {
  PageDown: (view, page) => view.scrollBy(page),
  PageUp: (view, page) => view.scrollBy(-page),
  Home: (view) => view.scrollTo(0),
  End: (view) => view.scrollTo(1),
};

/** `<toolglow-transcript>`: a session's view. Its settings are laid over the view's own for as long as it shows that view. */
export class ToolglowTranscript extends RowsElement {
  static override observedAttributes = [...RowsElement.observedAttributes, "rows"];

  declare view: View | undefined;
  /** Its height, within which it follows the end and scrolls. Default: as tall as the session. */
  declare rows: number | undefined;

  readonly #log = new PlainLog(this.plain);
  #shown?: View;
  #unsubscribe?: () => void;
  /** The settings that were laid over the view's, and the view's own values for them. */
  #laid: ViewOptions = {};
  #covered: ViewOptions = {};
  /** The part of a line that the wheel has turned and the view has yet to follow. */
  #turned = 0;

  constructor() {
    super(["view", "rows"]);
    this.grid.element.addEventListener("click", (event) => this.#onClick(event));
    this.addEventListener("keydown", (event) => this.#onKey(event));
    this.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (!this.hasAttribute("tabindex")) this.tabIndex = 0;
    this.role ??= "group";
  }

  protected refresh(settings: ViewOptions): void {
    if (this.view !== this.#shown) {
      this.release();
      this.#shown = this.view;
      this.#unsubscribe = this.view?.subscribe(() => this.invalidate());
    }
    this.#lay(settings);
    this.#log.update(this.#shown);
    this.grid.element.style.height = this.#height ? `${this.#height}lh` : "";
  }

  protected picture(width: number, now: number): Picture {
    const view = this.#shown;
    const height = this.#height ?? Number.POSITIVE_INFINITY;
    const rows = view?.rows({ width, height, now }) ?? [];
    return { rows, next: view?.nextFrame(now), theme: view?.options.theme };
  }

  protected release(): void {
    this.#unsubscribe?.();
    this.#lay({});
    this.#shown = undefined;
  }

  get #height(): number | undefined {
    const rows = Math.floor(Number(this.rows));
    return rows >= 1 && Number.isFinite(rows) ? rows : undefined;
  }

  #lay(settings: ViewOptions): void {
    const view = this.#shown;
    const names = Object.keys({ ...this.#laid, ...settings }) as (keyof ViewOptions)[];
    if (!view || names.every((name) => settings[name] === this.#laid[name])) return;
    const own = { ...view.options, ...this.#covered };
    view.configure({ ...this.#covered, ...settings });
    const covered = names.filter((name) => name in settings);
    this.#covered = Object.fromEntries(covered.map((name) => [name, own[name]]));
    this.#laid = settings;
  }

  #onClick({ target }: MouseEvent): void {
    const node = target as Element;
    const isSelecting = getSelection()?.type === "Range";
    const line = this.grid.lineOf(node);
    if (line >= 0 && !isSelecting && !node.closest("a")) this.#shown?.click(line);
  }

  #onKey(event: KeyboardEvent): void {
    const height = this.#height;
    const act = (height ? { ...KEYS, ...SCROLLING_KEYS } : KEYS)[event.key];
    if (!act || !this.#shown || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act(this.#shown, Math.max(1, (height ?? 0) - 1));
  }

  #onWheel(event: WheelEvent): void {
    const view = this.#shown;
    const height = this.#height;
    if (!view || !height || event.ctrlKey) return;
    const [start, end] = view.extent;
    const canScroll = event.deltaY < 0 ? start > 0 : end < 1;
    // At either end, the wheel is the page's.
    if (!canScroll || event.deltaY === 0) return;
    event.preventDefault();
    const isInPixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL;
    this.#turned += event.deltaY / (isInPixels ? this.grid.element.clientHeight / height : 1);
    const lines = Math.trunc(this.#turned);
    this.#turned -= lines;
    view.scrollBy(lines);
  }
}
