import type { SessionEvent } from "#model";
import { formatCount } from "#model";
import { cleanText } from "#text";
import type { Print } from "#ui/internal";
import { HeldPrints } from "#ui/internal";

/** What is printed within this many milliseconds makes one notice. */
const GATHERING_TIME = 200;
const SHOWN_LINES = 4;
const LONGEST_LINE = 300;

/** Shows what the program prints as notices. Where that is too much for one, all of it is written after the screen. */
export class Printed {
  readonly #held = new HeldPrints();
  readonly #gathered: Print[] = [];
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly show: (notice: SessionEvent) => void) {}

  readonly add = (print: Print): void => {
    this.#gathered.push(print);
    this.#timer ??= setTimeout(() => this.#flush(), GATHERING_TIME);
  };

  /** Writes what no notice has shown whole. Call it once the terminal is free. */
  finish(): void {
    clearTimeout(this.#timer);
    for (const print of this.#gathered.splice(0)) this.#held.add(print);
    this.#held.write();
  }

  #flush(): void {
    this.#timer = undefined;
    const prints = this.#gathered.splice(0);
    const all = cleanText(prints.map(({ text }) => text).join(""));
    const lines = all.split("\n").filter((line) => line.trim() !== "");
    if (lines.length === 0) return;
    const shown = lines.slice(0, SHOWN_LINES).map((line) => line.slice(0, LONGEST_LINE));
    if (shown.join("\n") !== lines.join("\n")) {
      for (const print of prints) this.#held.add(print);
      shown.push(`(${formatCount(lines.length, "line")} in all, written out when you quit)`);
    }
    const level = prints.some(({ isError }) => isError) ? "warning" : "info";
    this.show({ type: "notice", level, text: shown.join("\n") });
  }
}
