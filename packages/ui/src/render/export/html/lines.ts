import { escapeMarkup, fontRules, type Names } from "../markup";
import type { Run, Strip } from "../picture";
import { type Stroke, strokesOf } from "../strokes";

function layerOf({ isVertical, from, to, thickness }: Stroke): string {
  const [place, length] = [from === 0 ? "0" : "100%", to - from === 1 ? "100%" : "calc(50% + 1px)"];
  const geometry = isVertical ? `50% ${place}/${thickness}px ${length}` : `${place} 50%/${length} ${thickness}px`;
  return `linear-gradient(currentColor,currentColor) ${geometry} no-repeat`;
}

/** What is not ASCII may come from another font, so it gets a box as wide as its cells. */
function runHtml({ kind, text, width, style, link }: Run, classes: Names): string {
  if (text.trim() === "" && kind === "ascii" && !style.background) return text;
  const strokes = strokesOf(text);
  const rules = [
    `color:${style.color}${fontRules(style)}`,
    kind !== "ascii" && `display:inline-flex;justify-content:center;width:calc(${width}*var(--cell))`,
    // Wide letters are square in any font, which is a little less than two cells.
    kind === "letters" && width > text.length && "letter-spacing:calc(2*var(--cell) - 1em)",
    strokes && `-webkit-text-fill-color:transparent;background:${strokes.map(layerOf).join()}`,
    style.background && `background-color:${style.background}${kind === "ascii" ? ";display:inline-block" : ""}`,
  ];
  const name = classes.of(rules.filter(Boolean).join(";"));
  return link
    ? `<a class="${name}" href="${escapeMarkup(link)}" rel="noreferrer">${escapeMarkup(text)}</a>`
    : `<span class="${name}">${escapeMarkup(text)}</span>`;
}

export const lineHtml = (strip: Strip, classes: Names): string =>
  `<span class="line">${strip.map((run) => runHtml(run, classes)).join("")}</span>\n`;
