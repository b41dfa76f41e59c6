import type { Row, Span, Style } from "./row";
import { graphemes } from "./runtime";
import { textWidth } from "./width";

const TAB_STOP = 8;

/** The second cell of a wide character holds no text. */
type Cell = { text: string; style: Style };

const BLANK: Cell = { text: " ", style: {} };

/** One line of a terminal, with a cursor. It only keeps cells once the cursor has moved back. */
export class LineWriter {
  #spans: Span[] = [];
  #styles: Style[] = [];
  #cells?: Cell[];
  #column = 0;

  write(text: string, style: Style): void {
    if (text === "") return;
    if (this.#cells) {
      this.#overwrite(this.#cells, text, style);
      return;
    }
    const last = this.#spans.at(-1);
    if (last && this.#styles.at(-1) === style) last.text += text;
    else {
      this.#spans.push({ ...style, text });
      this.#styles.push(style);
    }
    this.#column += textWidth(text);
  }

  tab(style: Style): void {
    const distance = TAB_STOP - (this.#column % TAB_STOP);
    if (this.#cells) this.#column += distance;
    else this.write(" ".repeat(distance), style);
  }

  get column(): number {
    return this.#column;
  }

  moveTo(column: number): void {
    if (column !== this.#column) this.#toCells();
    this.#column = column;
  }

  /** `ESC [ mode K`: to the end, to the start, or the whole line. */
  erase(mode: number): void {
    if (mode === 0 && !this.#cells) return;
    const cells = this.#toCells();
    if (mode === 2) cells.length = 0;
    else {
      this.#clearCell(cells, this.#column);
      if (mode === 1) cells.fill(BLANK, 0, this.#column + 1);
      else cells.length = Math.min(cells.length, this.#column);
    }
  }

  finish(): Row {
    if (!this.#cells) return this.#spans;
    const line = new LineWriter();
    for (const { text, style } of this.#cells) line.write(text, style);
    return line.#spans;
  }

  #toCells(): Cell[] {
    if (this.#cells) return this.#cells;
    const cells: Cell[] = [];
    this.#cells = cells;
    this.#column = 0;
    this.#spans.forEach((span, index) => {
      this.#overwrite(cells, span.text, this.#styles[index] ?? {});
    });
    return cells;
  }

  /** Half of a wide character cannot stay. */
  #clearCell(cells: Cell[], column: number): void {
    if (cells[column]?.text === "") cells[column - 1] = BLANK;
    if (cells[column + 1]?.text === "") cells[column + 1] = BLANK;
    if (column < cells.length) cells[column] = BLANK;
  }

  #overwrite(cells: Cell[], text: string, style: Style): void {
    while (cells.length < this.#column) cells.push(BLANK);
    for (const character of graphemes(text)) {
      const width = character.length === 1 && character < "\x7f" ? 1 : textWidth(character);
      for (let offset = 0; offset < width; offset++) this.#clearCell(cells, this.#column + offset);
      for (let offset = 0; offset < width; offset++)
        cells[this.#column++] = { text: offset ? "" : character, style };
    }
  }
}
