import { wholeLines } from "../diff/compare";
import { countLines } from "../live-output";
import { textBefore, withLineEndsOf } from "./before";
import type { FileEdit } from "./edits";
import { replaced } from "./edits";
import { isFaithful, reindented } from "./indentation";
import type { KnownFile } from "./known-file";
import { INTERVENED } from "./known-file";
import type { NumberedSides, Sides } from "./sides";
import { areNumbered, bare, sidesOf } from "./sides";

const INEXACT = "its source has neither the whole file nor exact lines";

/**
 * Some agents' hunks have other indentation than the file. So where the lines are known or were read, this makes the
 * replacement in them, and only checks the result against the hunks.
 */
function replaceWithin(
  file: KnownFile,
  { replacements }: FileEdit,
  hunks: readonly NumberedSides[],
): boolean {
  const first = hunks[0];
  const last = hunks.at(-1);
  if (!first || !last || replacements.length === 0) return false;
  const quoted = new Map(
    hunks.flatMap(({ from, before }) =>
      before.map((line, offset) => [from + offset, line] as const),
    ),
  );
  const textAt = (index: number): string | undefined => {
    const { text, hint } = file.seen(index);
    return (
      text ??
      (hint === undefined
        ? undefined
        : hint + (/\r?\n?$/.exec(quoted.get(index) ?? "\n")?.[0] ?? ""))
    );
  };
  let start = first.from;
  let end = last.from + last.before.length;
  const reach = Math.max(...replacements.map(({ from }) => countLines(from))) - 1;
  for (let step = 0; step < reach; step++) {
    if (textAt(start - 1) !== undefined) start -= 1;
    if (textAt(end) !== undefined) end += 1;
  }
  if (textAt(start) === undefined || textAt(end - 1) === undefined) return false;
  const before = Array.from({ length: end - start }, (_, offset) => textAt(start + offset));
  if (
    before.includes(undefined) ||
    [...quoted].some(([index, line]) => bare(textAt(index)) !== bare(line))
  )
    return false;
  // Claude Code removes the line end with a text that it replaces by nothing.
  const withEnds = replacements.map((one) =>
    one.to === "" ? { ...one, from: `${one.from}\n` } : one,
  );
  const growth = hunks.reduce((sum, hunk) => sum + hunk.after.length - hunk.before.length, 0);
  const after = [replacements, withEnds]
    .flatMap((candidate) => replaced(before.join(""), candidate) ?? [])
    .map(wholeLines)
    .find(
      (lines) =>
        lines.length === before.length + growth &&
        hunks.every(({ to, after: shown }) =>
          shown.every((line, offset) => bare(lines[to + offset - start]) === bare(line)),
        ),
    );
  // A read does not show whether the last line ends, so those past the hunks are not learnt.
  const beyond = end - (last.from + last.before.length);
  const learnt = before.slice(0, before.length - beyond) as string[];
  if (!after || !file.learn(start, learnt)) return false;
  file.splice(start, learnt.length, after.slice(0, after.length - beyond));
  return true;
}

/** Hunks with no line numbers, in a file that is known whole. */
function applyUnnumbered(
  file: KnownFile,
  { replacements }: FileEdit,
  hunks: readonly Sides[],
): boolean {
  if (!file.isWhole || (replacements.length === 0 && hunks.length === 0)) return false;
  const asLines = hunks.map(({ before, after }) => ({
    from: `\n${before.join("")}`,
    to: `\n${after.join("")}`,
    isEverywhere: false,
  }));
  const text =
    replacements.length > 0
      ? replaced(file.text, replacements)
      : replaced(`\n${file.text}`, asLines)?.slice(1);
  if (text !== undefined) file.replaceWhole(text);
  return text !== undefined;
}

/** The hunks without their last line, whose end is not known. Undefined where that line is needed. */
function withoutLastLine(
  { lines }: FileEdit,
  hunks: readonly NumberedSides[],
): NumberedSides[] | undefined {
  // One unchanged line has to stay, or git takes the hunk for the end of the file.
  if (lines.slice(-2).some(({ kind }) => kind !== "context")) return undefined;
  return hunks.map((hunk) =>
    hunk === hunks.at(-1)
      ? { ...hunk, before: hunk.before.slice(0, -1), after: hunk.after.slice(0, -1) }
      : hunk,
  );
}

function applyNumbered(
  file: KnownFile,
  edit: FileEdit,
  given: readonly NumberedSides[],
): string | undefined {
  if (replaceWithin(file, edit, given)) return undefined;
  const exact = edit.hidesLastEnd ? withoutLastLine(edit, given) : given;
  if (!exact) return INEXACT;
  const hunks = isFaithful(file, edit, exact) ? exact : reindented(file, edit, exact);
  if (!hunks) return "its source's diff has lost the indentation";
  for (const { before, after, to } of hunks) {
    if (!file.learn(to, before)) return INTERVENED;
    file.splice(to, before.length, after);
  }
  return undefined;
}

/** Brings what is known of a file up to date with one edit that succeeded. Where it cannot, it gives the reason. */
export function applyEdit(file: KnownFile, saved: FileEdit): string | undefined {
  const edit = withLineEndsOf(file, saved);
  const before = textBefore(file, edit);
  if (before !== undefined) file.learnWhole(before);
  const hunks = sidesOf(edit.lines);
  // Of a file that is not known, numbered hunks tell what was overwritten.
  const tellsOverwritten =
    areNumbered(hunks) && !file.isWhole && edit.after !== null && !edit.mayBeNew;
  if (edit.after !== undefined && !tellsOverwritten) {
    file.replaceWhole(edit.after);
    return undefined;
  }
  if (edit.note) return `its source only says "${edit.note}"`;
  if (hunks.length === 0 && edit.movedTo) return undefined;
  if (areNumbered(hunks)) return applyNumbered(file, edit, hunks);
  return applyUnnumbered(file, edit, hunks) ? undefined : INEXACT;
}
