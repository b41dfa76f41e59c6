import { formatCount } from "#model";
import type { Skip } from "#sources";
import { oneLine } from "#text";
import { inputName } from "./open-input";

const LISTED_SKIPS = 10;

export type SkipReporter = {
  onSkip(skip: Skip): void;
  /** Every skipped line so far. Read it from the reporter: a destructured copy does not grow. */
  readonly count: number;
  /** Writes to stderr what it has not written yet. Nothing is written before, as a screen may own the terminal. */
  flush(): void;
};

/** Counts the skipped lines of an input, and lists the first few. No name, or `-`, is standard input. */
export function createSkipReporter(name: string | undefined): SkipReporter {
  const prefix = `${inputName(name)}: skipped`;
  const lines: string[] = [];
  let count = 0;
  let unlisted = 0;
  return {
    onSkip({ line, cause }) {
      count += 1;
      if (count <= LISTED_SKIPS) lines.push(`${prefix} line ${line}: ${oneLine(cause)}\n`);
      else unlisted += 1;
    },
    get count() {
      return count;
    },
    flush() {
      if (unlisted > 0) lines.push(`${prefix} ${formatCount(unlisted, "more line")}\n`);
      unlisted = 0;
      if (lines.length > 0) process.stderr.write(lines.splice(0).join(""));
    },
  };
}
