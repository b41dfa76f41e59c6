import type { Call } from "../call";
import { isWrapper, metadataOf } from "../call";
import { compareTexts } from "../diff/compare";
import type { DiffFile, DiffLine } from "../diff/parse";
import { parseExactDiff } from "../diff/parse";
import { outcomeOf } from "../outcome";
import type { Fields } from "../state";
import { asFields, asList, asString, asText } from "../values";

export type Replacement = { from: string; to: string; isEverywhere: boolean };

/** All that one call says of its change to one file. */
export type FileEdit = DiffFile & {
  /** The whole file, where the source has it. Null stands for no file. */
  before?: string | null;
  after?: string | null;
  replacements: readonly Replacement[];
  /** Whether the lines have lost the indentation that they share. */
  isDedented?: boolean;
  /** The model's own patch, where the lines are its agent's diff. */
  patchText?: string;
};

/** Gives the diff of a call whose metadata has none, as a renderer's own `diff` does. */
export type DiffSource = (call: Call) => string | undefined;

const isAbsolute = (path: string): boolean => /^(?:[A-Za-z]:|~)?\//.test(path);

function normalised(path: string): string {
  const parts: string[] = [];
  for (const part of path.split(/\/+/)) {
    if (part === ".." && parts.at(-1) && parts.at(-1) !== "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

/** One spelling for each file: relative to the folder where it is inside, and with forward slashes. */
export function pathWithin(path: string, folder: string | undefined): string {
  const slashed = (text: string): string =>
    /^(?:[A-Za-z]:|\\\\)/.test(folder ?? path) ? text.replaceAll("\\", "/") : text;
  const base = folder && normalised(`${slashed(folder)}/`);
  const whole = normalised(
    base && !isAbsolute(slashed(path)) ? base + slashed(path) : slashed(path),
  );
  return base && whole.startsWith(base) ? whole.slice(base.length) : whole;
}

export const isOutside = (path: string): boolean => isAbsolute(path) || path.startsWith("../");

export const lineText = ({ text, ending }: DiffLine): string => text + (ending ?? "\n");

/** Whether a call's edit was made. Undefined where there is no telling. */
export function wasMade(call: Call): boolean | undefined {
  const outcome = outcomeOf(call);
  return outcome === "ended" || outcome === "unfinished"
    ? undefined
    : outcome === "completed" || outcome === "warning";
}

const replacementsIn = (input: Fields): Replacement[] =>
  [input, ...asList(input.edits).map(asFields)].flatMap(
    ({ oldString: from, newString: to, ...rest }) =>
      typeof from === "string" && typeof to === "string"
        ? {
            from,
            to,
            isEverywhere: (rest.replaceAll ?? rest.replace_all ?? rest.allow_multiple) === true,
          }
        : [],
  );

/** The files that a call changes, or would have. */
export function editsOf(call: Call, folder: string | undefined, diffOf?: DiffSource): FileEdit[] {
  const metadata = metadataOf(call);
  const isEditor = call.tool === "edit" || call.tool === "write" || call.tool === "patch";
  const given = asString(metadata.diff) || (isEditor ? "" : diffOf?.(call));
  if (isWrapper(call) || !(isEditor || given)) return [];
  const { input } = call.state;
  const content = call.tool === "write" ? asString(input.content) : undefined;
  const replacements = replacementsIn(input);
  const fragments = (): string =>
    content === undefined
      ? replacements.map(({ from, to }) => compareTexts(from, to)).join("")
      : compareTexts("", content);
  const parsed = parseExactDiff(given || asString(input.patchText) || fragments());
  const listed = asList(input.files)
    .map(asFields)
    .map(({ path }) => asText(path));
  const files =
    parsed.length > 0
      ? parsed
      : (listed.length > 0 ? listed : [""]).map(
          (path): DiffFile => ({ path, change: "update", lines: [] }),
        );
  const isAlone = files.length === 1;
  const whole = (value: unknown): string | null | undefined =>
    !isAlone ? undefined : value === null ? null : asString(value);

  return files.flatMap((file) => {
    const path = (isAlone && !file.movedTo && asString(input.filePath)) || file.path;
    if (!path) return [];
    const text = (): string => file.lines.map(lineText).join("");
    const isNew = file.change === "add" && !file.note;
    const isGone = file.change === "delete";
    const before = whole(metadata.before);
    return {
      ...file,
      path: pathWithin(path, folder),
      movedTo: file.movedTo && pathWithin(file.movedTo, folder),
      // A model's own line numbers are often wrong, and its agent goes by the text.
      lines: given
        ? file.lines
        : file.lines.map((line) => ({ ...line, before: undefined, after: undefined })),
      before:
        before !== undefined
          ? before
          : isNew
            ? null
            : isGone && file.lines.length > 0
              ? text()
              : undefined,
      after: isGone ? null : (whole(metadata.after) ?? content ?? (isNew ? text() : undefined)),
      replacements: isAlone ? replacements : [],
      isDedented: metadata.dedented === true,
      patchText: asString(input.patchText),
    };
  });
}

/** The files that these calls changed, or may have. */
export const changedPaths = (
  calls: readonly Call[],
  folder: string | undefined,
  diffOf?: DiffSource,
): Set<string> =>
  new Set(
    calls
      .filter((call) => wasMade(call) !== false)
      .flatMap((call) => editsOf(call, folder, diffOf).map(({ path, movedTo }) => movedTo ?? path)),
  );
