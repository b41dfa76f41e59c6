import type { SessionState } from "#model";
import { formatCount } from "#model";
import { cleanText } from "#text";
import type { Session } from "#ui";
import type { Print } from "#ui/internal";
import { HeldPrints } from "#ui/internal";

/** What is printed within this many milliseconds makes one notice. */
const GATHERING_TIME = 200;
const SHOWN_LINES = 4;
const LONGEST_LINE = 300;
const STACK_FRAME = /^\s+at .*(?::\d+\)?|\((?:native|<anonymous>|index \d+)\))(?: \{)?$/;
/** How many of the newest entries may hold an error that is printed too. */
const RECENT_ENTRIES = 4;

/** Whether a print is an error, with its stack, of which the transcript has just told. The AI SDK logs each that it streams. */
function isToldAlready({ text }: Print, { entries }: SessionState): boolean {
  const lines = cleanText(text).split("\n");
  const message = /^[^:]*Error\]?: (.+)/.exec(lines[0] ?? "")?.[1];
  if (!message || !lines.some((line) => STACK_FRAME.test(line))) return false;
  return entries
    .slice(-RECENT_ENTRIES)
    .some((entry) => entry.kind === "notice" && entry.text.includes(message));
}

/** Shows what the program prints as notices. Where that is too much for one, all of it is written after the screen. */
export class Printed {
  readonly #held = new HeldPrints();
  readonly #gathered: Print[] = [];
  #timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly session: () => Pick<Session, "state" | "dispatch">) {}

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
    const prints: Print[] = [];
    for (const print of this.#gathered.splice(0)) {
      if (isToldAlready(print, this.session().state)) this.#held.add(print);
      else prints.push(print);
    }
    const all = cleanText(prints.map(({ text }) => text).join(""));
    const lines = all.split("\n").filter((line) => line.trim() !== "");
    if (lines.length === 0) return;
    const shown = lines
      .filter((line) => !STACK_FRAME.test(line))
      .slice(0, SHOWN_LINES)
      .map((line) => line.slice(0, LONGEST_LINE));
    if (shown.join("\n") !== lines.join("\n")) {
      for (const print of prints) this.#held.add(print);
      shown.push(`(${formatCount(lines.length, "line")} in all, written out when you quit)`);
    }
    const level = prints.some(({ isError }) => isError) ? "warning" : "info";
    this.session().dispatch({ type: "notice", level, text: shown.join("\n") });
  }
}
