import { countLines, formatCount } from "#model";
import { cleanText } from "#text";

const MOST_LINES = 8;
const MOST_CHARACTERS = 1000;
const CHIP = /\[paste \d+: [\d,]+ \w+\]/g;

/** Large pastes, each behind a chip that stands for it in the message box. */
export class Pastes {
  #texts = new Map<string, string>();

  /** What to insert for a pasted text. */
  fold(pasted: string): string {
    const text = pasted.replace(/\r\n?/g, "\n");
    const lines = countLines(text);
    if (lines <= MOST_LINES && text.length <= MOST_CHARACTERS) return cleanText(text);
    const size = lines > 1 ? formatCount(lines, "line") : formatCount(text.length, "character");
    const chip = `[paste ${this.#texts.size + 1}: ${size}]`;
    this.#texts.set(chip, text);
    return chip;
  }

  unfold(draft: string): string {
    return draft.replace(CHIP, (chip) => this.#texts.get(chip) ?? chip);
  }

  /** The start and end of the chip that an index is inside. Its edges are outside. */
  chipAround(draft: string, index: number): [number, number] | undefined {
    for (const { 0: chip, index: start } of draft.matchAll(CHIP)) {
      const end = start + chip.length;
      if (start < index && index < end && this.#texts.has(chip)) return [start, end];
    }
    return undefined;
  }
}
