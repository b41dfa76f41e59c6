/** A rectangle in a cell. `from` and `to` are 0 at one edge, 0.5 in the middle and 1 at the other edge. */
export type Stroke = { isVertical: boolean; from: number; to: number; thickness: number };

/** The edges that each character's lines reach: up, down, left and right. */
const ARMS = new Map(
  Object.entries({
    "│": "ud",
    "┃": "ud",
    "╹": "u",
    "─": "lr",
    "━": "lr",
    "┌": "dr",
    "┐": "dl",
    "└": "ur",
    "┘": "ul",
    "├": "udr",
    "┤": "udl",
    "┬": "dlr",
    "┴": "ulr",
    "┼": "udlr",
  }),
);

/** The lines of a box-drawing character. Terminals draw these themselves, as few fonts make them meet. */
export function strokesOf(character: string): Stroke[] | undefined {
  const arms = ARMS.get(character);
  if (!arms) return undefined;
  const thickness = "┃━╹".includes(character) ? 3 : 1;
  const stroke = (isVertical: boolean, start: string, end: string): Stroke => ({
    isVertical,
    from: arms.includes(start) ? 0 : 0.5,
    to: arms.includes(end) ? 1 : 0.5,
    thickness,
  });
  return [stroke(true, "u", "d"), stroke(false, "l", "r")].filter(({ from, to }) => from < to);
}
