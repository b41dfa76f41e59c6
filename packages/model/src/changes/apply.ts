import { wholeLines } from "../diff/compare";
import type { DiffLine } from "../diff/parse";
import { parseExactDiff } from "../diff/parse";
import { countLines } from "../live-output";
import type { FileEdit, Replacement } from "./edits";
import { lineText } from "./edits";
import type { KnownFile } from "./known-file";
import { INTERVENED } from "./known-file";

/** A hunk's two sides, and where each starts, from 0. A hunk with no numbers has no starts. */
type Sides = { before: string[]; after: string[]; from?: number; to?: number };

function sidesOf(lines: readonly DiffLine[]): Sides[] {
  const hunks: DiffLine[][] = lines.length > 0 ? [[]] : [];
  for (const line of lines) line.kind === "gap" ? hunks.push([]) : hunks.at(-1)?.push(line);
  let growth = 0;
  return hunks.map((hunk) => {
    const old = hunk.filter(({ kind }) => kind !== "add");
    const fresh = hunk.filter(({ kind }) => kind !== "remove");
    const first = old.length > 0 ? old[0]?.before : fresh[0]?.after && fresh[0].after - growth;
    const place = first === undefined ? {} : { from: first - 1, to: first - 1 + growth };
    growth += fresh.length - old.length;
    return { before: old.map(lineText), after: fresh.map(lineText), ...place };
  });
}

/** Undefined where a text is missing, or is not the only one of its kind. */
function replaced(text: string, replacements: readonly Replacement[]): string | undefined {
  let result = text;
  for (const { from, to, isEverywhere } of replacements) {
    const parts = from === "" ? (result === "" ? ["", ""] : []) : result.split(from);
    if (parts.length < 2 || (parts.length > 2 && !isEverywhere)) return undefined;
    result = parts.join(to);
  }
  return result;
}

const bare = (line: string | undefined): string | undefined => line?.trim();

/**
 * Some agents' hunks have other indentation than the file. So where the lines are known or were read, this makes the
 * replacement in them, and only checks the result against the hunks.
 */
function replaceWithin(
  file: KnownFile,
  { replacements }: FileEdit,
  hunks: readonly Required<Sides>[],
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
  if (!after || !file.learn(start, before as string[])) return false;
  file.splice(start, before.length, after);
  return true;
}

/** Whether nothing says that the hunks' indentation is other than the file's. */
function isFaithful(
  file: KnownFile,
  { path, replacements, isDedented, patchText }: FileEdit,
  hunks: readonly Required<Sides>[],
): boolean {
  const shown = hunks.flatMap(({ before, after }) => [...before, ...after]);
  const starts = new Set(shown.map((line) => line.trimEnd()));
  const trimmed = new Set(shown.map(bare));
  const quoted = replacements.flatMap(({ from, to }) =>
    [from, to].flatMap((text) =>
      text.split("\n").filter((line, index) => index > 0 || line.startsWith("\t")),
    ),
  );
  const read = hunks.flatMap(({ from, before }) =>
    before.flatMap((_, offset) => file.seen(from + offset).hint ?? []),
  );
  const own = parseExactDiff((isDedented && patchText) || "").filter((one) =>
    `/${one.path}`.endsWith(`/${path}`),
  );
  const patched = own.flatMap(({ lines }) =>
    lines.flatMap(({ kind, text }) => (kind === "add" ? text : [])),
  );
  const witnesses = [...quoted, ...(read.length > 0 ? read : patched)].filter(
    (line) => bare(line) && trimmed.has(bare(line)),
  );
  const isVouchedFor = !isDedented || witnesses.length > 0 || hunks[0]?.from === 0;
  return isVouchedFor && witnesses.every((line) => starts.has(line.trimEnd()));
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

/** Brings what is known of a file up to date with one edit that succeeded. Where it cannot, it gives the reason. */
export function applyEdit(file: KnownFile, edit: FileEdit): string | undefined {
  if (edit.before !== undefined) file.learnWhole(edit.before);
  const hunks = sidesOf(edit.lines);
  const isNumbered = hunks.length > 0 && hunks.every(({ from }) => from !== undefined);
  // Of a file that is not known, numbered hunks tell what was overwritten.
  if (edit.after !== undefined && (file.isWhole || edit.after === null || !isNumbered))
    return void file.replaceWhole(edit.after);
  if (edit.note) return `its source only says "${edit.note}"`;
  if (hunks.length === 0 && edit.movedTo) return undefined;
  if (!isNumbered)
    return applyUnnumbered(file, edit, hunks)
      ? undefined
      : "its source has neither the whole file nor exact lines";
  const numbered = hunks as Required<Sides>[];
  if (replaceWithin(file, edit, numbered)) return undefined;
  if (!isFaithful(file, edit, numbered)) return "its source's diff has lost the indentation";
  for (const { before, after, to } of numbered) {
    if (!file.learn(to, before)) return INTERVENED;
    file.splice(to, before.length, after);
  }
  return undefined;
}

/** Notes the numbered lines in what a read gave. */
export function applyRead(file: KnownFile, output: string): void {
  for (const [, number, text = ""] of output.matchAll(/^ *(\d+)(?:→|\t|\| ?|: ?)(.*)/gm))
    file.hint(Number(number) - 1, text);
}
