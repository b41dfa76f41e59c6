import type { StyledRow, ViewOptions } from "#render";
import { fixedLook, hexOf } from "#render/internal";
import { requestFrame } from "../clock";
import { Grid } from "./grid";
import { PROBE_CELLS, STYLES } from "./styles";

/** What an element shows at one time. */
export type Picture = {
  rows: readonly StyledRow[];
  /** When it will next look different. */
  next: number | undefined;
  theme: ViewOptions["theme"];
};

/** A server has no elements, and may still import a page's modules. */
const Base: typeof HTMLElement = globalThis.HTMLElement ?? Object;

const SETTINGS = ["theme", "glyphs", "motion", "open", "cwd", "registry"] as const;

function part(name: string, element = document.createElement("div")): HTMLDivElement {
  element.className = name;
  return element;
}

function sheetOf(text: string): CSSStyleSheet {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(text);
  return sheet;
}

/** What both elements share: a grid as wide as the element, settings, and frames only while something moves in view. */
export abstract class RowsElement extends Base {
  static observedAttributes = ["theme", "glyphs", "motion", "open", "cwd"];

  /** A flavour's name, `auto` for the reader's light or dark scheme, or a theme of your own. Default: `mocha`. */
  declare theme: ViewOptions["theme"];
  /** Default: `unicode`. */
  declare glyphs: ViewOptions["glyphs"];
  /** Default: `full`, or `reduced` for a reader who prefers that. */
  declare motion: ViewOptions["motion"];
  /** True shows whole bodies, and false none. Default: as each tool starts out. */
  declare open: boolean | undefined;
  /** Paths under it are shown relative to it. */
  declare cwd: string | undefined;
  /** Default: `ToolRegistry`. */
  declare registry: ViewOptions["registry"];

  protected readonly grid = new Grid();
  /** What a screen reader gets in place of the rows. */
  protected readonly plain = part("plain");
  readonly #ruler = part("ruler");
  readonly #probe = part("probe");
  readonly #colors = new CSSStyleSheet();
  readonly #prefersLight = matchMedia("(prefers-color-scheme: light)");
  readonly #prefersCalm = matchMedia("(prefers-reduced-motion: reduce)");
  #connection?: AbortController;
  #columns = 0;
  #isInView = true;
  #isStale = true;
  #background = "";
  #isDue = false;
  #cancelFrame?: () => void;

  constructor(properties: readonly string[]) {
    super();
    const frame = part("frame");
    const rows = part("rows", this.grid.element);
    rows.ariaHidden = "true";
    frame.append(this.#ruler, this.#probe, rows, this.plain);
    const root = this.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [sheetOf(STYLES), this.#colors];
    root.append(frame);
    for (const name of [...SETTINGS, ...properties]) this.#watch(name);
  }

  /** Called before a picture, after anything but time has changed. */
  protected abstract refresh(settings: ViewOptions, width: number): void;

  protected abstract picture(width: number, now: number): Picture;

  /** Called when the element leaves the page. */
  protected abstract release(): void;

  attributeChangedCallback(name: string, _before: string | null, value: string | null): void {
    const isFlag = name === "open" && value !== null;
    Reflect.set(this, name, isFlag ? value !== "false" : (value ?? undefined));
  }

  connectedCallback(): void {
    this.#connection = new AbortController();
    const { signal } = this.#connection;
    for (const query of [this.#prefersLight, this.#prefersCalm])
      query.addEventListener("change", () => this.invalidate(), { signal });
    // Neither of the two has a height, so that painting rows cannot resize what is observed.
    const sizes = new ResizeObserver(() => this.#measure());
    sizes.observe(this.#ruler);
    sizes.observe(this.#probe);
    const sights = new IntersectionObserver((changes) => {
      this.#isInView = changes.at(-1)?.isIntersecting ?? true;
      this.#paint(Date.now());
    });
    sights.observe(this);
    signal.addEventListener("abort", () => {
      sizes.disconnect();
      sights.disconnect();
    });
    this.invalidate();
  }

  disconnectedCallback(): void {
    this.#connection?.abort();
    this.#cancelFrame?.();
    this.release();
  }

  /** Paints again before the browser's next frame, however many changes come until then. */
  protected invalidate(): void {
    this.#isStale = true;
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      if (this.#isStale) this.#paint(Date.now());
    });
  }

  /** Makes a property one that repaints. It keeps a value that it was given before the element was defined. */
  #watch(name: string): void {
    let value: unknown = Reflect.get(this, name);
    Object.defineProperty(this, name, {
      get: () => value,
      set: (given) => {
        value = given;
        this.invalidate();
      },
    });
  }

  #measure(): void {
    const cell = Number.parseFloat(getComputedStyle(this.#probe).width) / PROBE_CELLS;
    const room = Number.parseFloat(getComputedStyle(this.#ruler).width);
    // Layout rounds, and an element of `80ch` has to get its eighty.
    const columns = Math.floor(room / cell + 0.02) || 0;
    if (columns === this.#columns) return;
    this.#columns = columns;
    this.#isStale = true;
    this.#paint(Date.now());
  }

  /** The settings that the page or the reader has a wish about. */
  #settings(): ViewOptions {
    const { theme, glyphs, motion, open, cwd, registry } = this;
    const scheme = this.#prefersLight.matches ? "latte" : "mocha";
    const calm = this.#prefersCalm.matches ? "reduced" : undefined;
    const all = {
      theme: theme === "auto" ? scheme : theme,
      motion: motion ?? calm,
      glyphs,
      open,
      cwd,
      registry,
    };
    return Object.fromEntries(Object.entries(all).filter(([, value]) => value != null));
  }

  #paint(now: number): void {
    this.#cancelFrame?.();
    if (!this.isConnected || this.#columns < 1) return;
    if (this.#isStale) this.refresh(this.#settings(), this.#columns);
    this.#isStale = false;
    const { rows, next, theme } = this.picture(this.#columns, now);
    this.grid.paint(rows);
    this.#paintBackground(theme);
    if (this.#isInView) this.#cancelFrame = requestFrame(next, (time) => this.#paint(time));
  }

  /** The colours are chosen to be read on their theme's background, and not on the page's. */
  #paintBackground(theme: ViewOptions["theme"]): void {
    const { background, text } = fixedLook({ theme }).palette.theme;
    const rule = `:host { background: ${hexOf(background)}; color: ${hexOf(text)}; }`;
    if (rule !== this.#background) this.#colors.replaceSync(rule);
    this.#background = rule;
  }
}
