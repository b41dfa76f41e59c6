import { countLines, formatCount } from "#model";
import { cleanText } from "#model/internal";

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
    const chip = `[paste ${this.#texts.size + 1}: ${lines > 1 ? formatCount(lines, "line") : formatCount(text.length, "character")}]`;
    this.#texts.set(chip, text);
    return chip;
  }

  unfold(draft: string): string {
    return draft.replace(CHIP, (chip) => this.#texts.get(chip) ?? chip);
  }

  chipAtEnd(text: string): string | undefined {
    return [...this.#texts.keys()].find((chip) => text.endsWith(chip));
  }
}
