import { escapeMarkup, fontRules, type Names } from "../markup";
import type { Run, Strip } from "../picture";
import { type Stroke, strokesOf } from "../strokes";

/** In pixels. Most monospace fonts are 0.6 em wide, so they fit this cell as they are. */
export const FONT_SIZE = 15;
export const CELL = { width: 9, height: 20, baseline: 15 };

const rectangle = (x: number, y: number, width: number, height: number): string =>
  `M${x} ${y - CELL.baseline}h${width}v${height}h${-width}z`;

/** Crisp edges leave no seam between neighbours when the picture is scaled. */
const filled = (path: string, color: string, classes: Names): string =>
  `<path class="${classes.of(`fill:${color};shape-rendering:crispEdges`)}" d="${path}"/>`;

function strokePath(
  { isVertical, from, to, thickness }: Stroke,
  column: number,
  width: number,
): string {
  const length = isVertical ? CELL.height : CELL.width * width;
  const start = Math.floor(from * length);
  const end = to === 1 ? length : Math.floor(length / 2) + 1;
  const across =
    Math.floor((isVertical ? CELL.width : CELL.height) / 2) - Math.floor(thickness / 2);
  const left = column * CELL.width;
  return isVertical
    ? rectangle(left + across, start, thickness, end - start)
    : rectangle(left + start, across, end - start, thickness);
}

/** ASCII is stretched to its cells, and any other character is centred in its own, so no font can shift a column. */
function glyphs({ kind, text, column, width, style }: Run, classes: Names): string {
  const rules = `fill:${style.color}${fontRules(style)}`;
  const strokes = strokesOf(text.charAt(0));
  if (strokes)
    return filled(
      strokes.map((stroke) => strokePath(stroke, column, width)).join(""),
      style.color,
      classes,
    );
  const shown = text.trim();
  if (shown === "") return "";
  if (kind === "ascii") {
    const length = shown.length > 1 ? ` textLength="${shown.length * CELL.width}"` : "";
    const x = (column + text.indexOf(shown)) * CELL.width;
    return `<text class="${classes.of(rules)}" x="${x}"${length}>${escapeMarkup(shown)}</text>`;
  }
  const count = kind === "letters" ? text.length : 1;
  const centres = Array.from(
    { length: count },
    (_, index) => (column + ((index + 0.5) * width) / count) * CELL.width,
  );
  return `<text class="${classes.of(`${rules};text-anchor:middle`)}" x="${centres.join(" ")}">${escapeMarkup(text)}</text>`;
}

/** Joins the neighbours that `belong` together into one wider run. */
function joined(strip: Strip, belong: (left: Run, right: Run) => boolean): Run[] {
  const runs: Run[] = [];
  for (const run of strip) {
    const last = runs.at(-1);
    if (last && belong(last, run)) last.width = run.column + run.width - last.column;
    else runs.push({ ...run });
  }
  return runs;
}

const shareGround = (left: Run, right: Run): boolean =>
  left.style.background === right.style.background;

const formRule = (left: Run, right: Run): boolean =>
  /^[─━]$/.test(left.text) && left.text === right.text && left.style.color === right.style.color;

/** A strip's elements, with their baseline at 0. A background of `ground` is already there. */
export function shapesOf(strip: Strip, classes: Names, ground?: string): string[] {
  const backgrounds = joined(strip, shareGround).map(({ column, width, style: { background } }) =>
    background && background !== ground
      ? filled(
          rectangle(column * CELL.width, 0, width * CELL.width, CELL.height),
          background,
          classes,
        )
      : "",
  );
  const texts = joined(strip, formRule).map((run) => {
    const shape = glyphs(run, classes);
    return shape && run.link
      ? `<a href="${escapeMarkup(run.link)}" rel="noreferrer">${shape}</a>`
      : shape;
  });
  return [...backgrounds, ...texts].filter(Boolean);
}
