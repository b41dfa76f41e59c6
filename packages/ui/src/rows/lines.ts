import { BoxRenderable, type CliRenderer } from "@opentui/core";
import type { Row, Span } from "../render/text/row";
import type { ScreenLook } from "../theme/use-look";
import { Pictures } from "./pictures";
import { RowsText } from "./styled";

/** In lines. The engine selects no text that lies outside its parent, so at the end of this the texts start over. */
const ROLL = 2000;

/** The painter plays what moves, so all that matters here is whether it replaces the text. */
const isReplaced = ({ live }: Span): boolean => (live?.text ?? live?.spans) !== undefined;

function isSameSpan(a: Span, b: Span): boolean {
  if (isReplaced(a) !== isReplaced(b)) return false;
  let key: keyof Span;
  for (key in a) if (key !== "live" && a[key] !== b[key]) return false;
  for (key in b) if (key !== "live" && a[key] !== b[key]) return false;
  return true;
}

/** Whether two rows look alike at rest. */
const isSameRow = (a: Row | undefined, b: Row): boolean =>
  a === b ||
  (a?.length === b.length &&
    a.every(({ text }, at) => text === b[at]?.text) &&
    a.every((span, at) => isSameSpan(span, b[at] as Span)));

/**
 * A screenful of rows, as a pool of the engine's texts. A row that stays keeps its text, wherever it moves to, so a
 * frame costs what is new in it.
 */
export class Lines extends BoxRenderable {
  #texts: RowsText[] = [];
  #look?: ScreenLook;
  readonly #pictures: Pictures;
  /** The texts lie on this, so that scrolling moves one node and not each of them. */
  readonly #roll: BoxRenderable;

  constructor(private readonly renderer: CliRenderer) {
    super(renderer, { position: "absolute", left: 0, top: 0, width: "100%", height: "100%" });
    this.#pictures = new Pictures(renderer, this, () => this.parent);
    this.#roll = new BoxRenderable(renderer, { position: "absolute", width: "100%", height: ROLL });
    this.add(this.#roll);
  }

  /** An undefined row leaves its line to something else. A look that is another object has every row drawn again. */
  show(rows: readonly (Row | undefined)[], look: ScreenLook): void {
    const free = new Set(this.#texts);
    const keepable = look === this.#look ? this.#texts : [];
    const byRow = new Map(keepable.map((text) => [text.rows[0], text]));
    const take = (text: RowsText | undefined) => (text && free.delete(text) ? text : undefined);
    const lookalike = (row: Row) =>
      keepable.find((text) => free.has(text) && isSameRow(text.rows[0], row));
    this.#look = look;
    const same = rows.map((row) => row && take(byRow.get(row)));
    const kept = rows.map((row, line) => same[line] ?? (row && take(lookalike(row))));
    const spare = [...free];

    const first = kept.findIndex(Boolean);
    const wanted = (kept[first]?.translateY ?? first) - first;
    const top = wanted > 0 && wanted + rows.length <= ROLL ? wanted : 0;
    if (this.#roll.translateY !== -top) this.#roll.translateY = -top;
    this.#texts = [];
    for (const [line, row] of rows.entries()) {
      if (!row) continue;
      const text = kept[line] ?? spare.pop() ?? this.#addText();
      if (kept[line]) text.rows = [row];
      else text.show([row], look);
      if (text.translateY !== top + line) text.translateY = top + line;
      this.#texts.push(text);
    }
    for (const text of spare) text.destroy();
    this.#pictures.show(rows, look);
  }

  #addText(): RowsText {
    const text = new RowsText(this.renderer);
    text.width = "100%";
    text.height = 1;
    this.#roll.add(text);
    return text;
  }
}
