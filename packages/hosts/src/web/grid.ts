import type { StyledRow, StyledSpan } from "#render";
import { textWidth } from "#render";
import { graphemes } from "#render/internal";

/** Every monospace font gives these one cell each. Any other character may come from a font of another width. */
const ASCII_OR_NOT = /[ -~]+(?!\p{M})|[^ -~]+|[ -~]\p{M}+/gu;

function cellOf(grapheme: string): HTMLElement {
  const cell = document.createElement("i");
  cell.textContent = grapheme;
  cell.style.width = `${textWidth(grapheme)}ch`;
  return cell;
}

function piecesOf(text: string): (string | HTMLElement)[] {
  const runs = text.match(ASCII_OR_NOT) ?? [];
  return runs.flatMap<string | HTMLElement>((run) =>
    /^[ -~]*$/.test(run) ? run : graphemes(run).map(cellOf),
  );
}

function linkTo(address: string): HTMLElement {
  const link = document.createElement("a");
  link.href = address;
  link.rel = "noreferrer";
  link.target = "_blank";
  // The rows are hidden from a screen reader, so nothing in them may take the focus.
  link.tabIndex = -1;
  return link;
}

function spanElement(span: StyledSpan): HTMLElement {
  const element = span.link ? linkTo(span.link) : document.createElement("span");
  const { style } = element;
  style.color = span.color;
  if (span.background) style.backgroundColor = span.background;
  if (span.bold) style.fontWeight = "bold";
  if (span.italic) style.fontStyle = "italic";
  const lines = [span.underline && "underline", span.strikethrough && "line-through"];
  style.textDecorationLine = lines.filter(Boolean).join(" ");
  element.append(...piecesOf(span.text));
  return element;
}

const isSame = (row: StyledRow, other: StyledRow | undefined): boolean =>
  row === other || JSON.stringify(row) === JSON.stringify(other);

/** Rows on a grid of cells. Text only ever becomes text nodes, and a row that has not changed keeps its own. */
export class Grid {
  readonly element = document.createElement("div");
  #painted: readonly StyledRow[] = [];

  paint(rows: readonly StyledRow[]): void {
    const { element } = this;
    while (element.childElementCount > rows.length) element.lastElementChild?.remove();
    for (const [index, row] of rows.entries()) {
      if (isSame(row, this.#painted[index])) continue;
      const line = element.children[index] ?? element.appendChild(document.createElement("div"));
      line.replaceChildren(...row.map(spanElement));
    }
    this.#painted = rows;
  }

  /** The number of the row that holds this node, or -1. */
  lineOf(node: Node | null): number {
    return Array.from(this.element.children).findIndex((line) => line.contains(node));
  }
}
