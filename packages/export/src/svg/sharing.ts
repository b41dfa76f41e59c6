import { Names } from "../markup";

/** A line's shapes, and the same as one text, by which lines are compared. */
export type LineShapes = { shapes: readonly string[]; markup: string };

function repeated(texts: readonly string[]): Set<string> {
  const seen = new Set<string>();
  const again = new Set<string>();
  for (const text of texts) (seen.has(text) ? again : seen).add(text);
  return again;
}

/**
 * Writes once what is drawn more than once: a line that has scrolled, and each part of a line that stays while another
 * part moves. `place` gives the markup of one of the drawings, moved right by `x`.
 */
export function share(drawings: readonly LineShapes[]): {
  place(drawing: LineShapes, x: number): string;
  definitions(): string;
} {
  const names = new Names("d");
  const lines = repeated(drawings.map(({ markup }) => markup));
  const distinct = new Map(drawings.map(({ markup, shapes }) => [markup, shapes]));
  const parts = repeated([...distinct.values()].flat());
  const use = (markup: string, x = 0): string =>
    `<use href="#${names.of(markup)}"${x ? ` x="${x}"` : ""}/>`;
  return {
    place({ shapes, markup }, x) {
      if (markup === "") return "";
      const content = shapes.map((shape) => (parts.has(shape) ? use(shape) : shape)).join("");
      return lines.has(markup) ? use(content, x) : `<g transform="translate(${x})">${content}</g>`;
    },
    definitions: () =>
      `<defs>${names.print((name, markup) => `<g id="${name}">${markup}</g>`)}</defs>\n`,
  };
}
