import type { Row, Span } from "../text/row";
import { spaces } from "../text/row";
import type { Glyphs } from "../theme/glyphs";
import type { Color } from "../theme/palette";
import { easings, partOf } from "./easings";

/** What a landing draws in the blank cells after a header's words: `count` things, in `width` cells. */
export type OrnamentFacts = { count: number; width: number; color: Color; glyphs: Glyphs };

/** More than the eye can count at a glance. */
const MOST_SPARKS = 12;

/** A spark from its birth to its end. */
const SPARK = { unicode: "✦✦✦✦✦✧✧·", ascii: "*****++." };

/** Each spark flies to a cell of its own, the farthest first, and burns out there. */
export function sparks(progress: number, { count, width, color, glyphs }: OrnamentFacts): Row {
  const shown = Math.min(count, MOST_SPARKS, width);
  const spacing = Math.min(shown < 4 ? 4 : 3, width / shown);
  const stages = SPARK[glyphs.set === "ascii" ? "ascii" : "unicode"];
  const cells = Array<Span>(width).fill(spaces(1));
  for (let index = 0; index < shown; index++) {
    const birth = (0.25 * index) / shown;
    const age = partOf(progress, birth, birth + 0.72);
    if (progress < birth || age === 1) continue;
    const distance = (shown - index) * spacing - 1;
    const text = stages.charAt(Math.floor(age * stages.length));
    cells[Math.round(easings.easeOut(age * 1.3) * distance)] = {
      text,
      color,
      opacity: 1 - 0.5 * easings.easeIn(age),
    };
  }
  return cells;
}

/** Ticks are set down from the left, and taken up again in the same order. */
export function tally(progress: number, { count, width, color, glyphs }: OrnamentFacts): Row {
  const shown = Math.min(count, width);
  const [tick, trace] = glyphs.set === "ascii" ? ["|", "."] : ["▮", glyphs.dot];
  return Array.from({ length: shown }, (_, index): Span => {
    const birth = (0.35 * index) / shown;
    const age = partOf(progress, birth, birth + 0.62);
    if (progress < birth || age === 1) return spaces(1);
    return { text: age < 0.8 ? tick : trace, color, opacity: 1 - 0.5 * age };
  });
}
