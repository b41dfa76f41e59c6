import { asFields, asList, asString, asText } from "#text";
import type { Call } from "../call";
import { isWrapper, metadataOf } from "../call";
import { compareTexts } from "../diff/compare";
import type { DiffFile, DiffLine } from "../diff/parse";
import { parseExactDiff } from "../diff/parse";
import { outcomeOf } from "../outcome";
import type { Fields } from "../state";
import { pathWithin } from "./paths";

export type Replacement = { from: string; to: string; isEverywhere: boolean };

/** All that one call says of its change to one file. */
export type FileEdit = DiffFile & {
  /** The whole file, where the source has it. Null stands for no file. */
  before?: string | null;
  after?: string | null;
  replacements: readonly Replacement[];
  /** Whether it reads as a new file, from a source that says the same of one that it overwrites. */
  mayBeNew?: boolean;
  /** Whether the diff leaves out that a file's last line has no line end. */
  hidesLastEnd?: boolean;
  /** Whether the lines have lost the indentation that they share. */
  isDedented?: boolean;
  /** The model's own patch, where the lines are its agent's diff. */
  patchText?: string;
};

/** Gives the diff of a call whose metadata has none, as a renderer's own `diff` does. */
export type DiffSource = (call: Call) => string | undefined;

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

/** Undefined where a text is missing, or is not the only one of its kind. */
export function replaced(text: string, replacements: readonly Replacement[]): string | undefined {
  let result = text;
  for (const { from, to, isEverywhere } of replacements) {
    if (from === "" && result !== "") return undefined;
    const parts = from === "" ? ["", ""] : result.split(from);
    if (parts.length < 2 || (parts.length > 2 && !isEverywhere)) return undefined;
    result = parts.join(to);
  }
  return result;
}

/** The files of a call, from its agent's diff, or else from what the model asked for. */
function filesOf(
  given: string | undefined,
  input: Fields,
  content: string | undefined,
): DiffFile[] {
  const fragments = (): string =>
    content === undefined
      ? replacementsIn(input)
          .map(({ from, to }) => compareTexts(from, to))
          .join("")
      : compareTexts("", content);
  const parsed = parseExactDiff(given || asString(input.patchText) || fragments());
  if (parsed.length > 0) return parsed;
  const listed = asList(input.files).map((file) => asText(asFields(file).path));
  return (listed.length > 0 ? listed : [""]).map((path) => ({ path, change: "update", lines: [] }));
}

const asWhole = (value: unknown): string | null | undefined =>
  value === null ? null : asString(value);

/** What a file held before and after, from the texts that the source saved, or else from a diff that shows all of it. */
function wholeTexts(
  file: DiffFile,
  saved: Fields,
  replacements: readonly Replacement[],
): Pick<FileEdit, "before" | "after" | "mayBeNew"> {
  const before = asWhole(saved.before);
  const after = asString(saved.after);
  const shown = (): string => file.lines.map(lineText).join("");
  if (file.change === "delete")
    return { before: before ?? (file.lines.length > 0 ? shown() : undefined), after: null };
  if (file.change === "add" && !file.note && !before)
    return { before: before === null ? null : undefined, after: after ?? shown(), mayBeNew: true };
  if (replacements[0]?.from === "" && (before === "" || before === null))
    return { before, after: after ?? replaced("", replacements), mayBeNew: true };
  return { before, after };
}

/** The files that a call changes, or would have. */
export function editsOf(call: Call, folder: string | undefined, diffOf?: DiffSource): FileEdit[] {
  const metadata = metadataOf(call);
  const isEditor = call.tool === "edit" || call.tool === "write" || call.tool === "patch";
  const given = asString(metadata.diff) || (isEditor ? "" : diffOf?.(call));
  if (isWrapper(call) || !(isEditor || given)) return [];
  const { input } = call.state;
  const content = call.tool === "write" ? asString(input.content) : undefined;
  const files = filesOf(given, input, content);
  const isAlone = files.length === 1;
  const replacements = isAlone ? replacementsIn(input) : [];
  const own = isAlone ? { before: metadata.before, after: metadata.after ?? content } : {};
  const listed = asList(metadata.files).map(asFields);

  return files.flatMap((file, index) => {
    const path = (isAlone && !file.movedTo && asString(input.filePath)) || file.path;
    if (!path) return [];
    const saved = listed[index]?.filePath === file.path ? { ...own, ...listed[index] } : own;
    return {
      ...file,
      ...wholeTexts(file, saved, replacements),
      path: pathWithin(path, folder),
      movedTo: file.movedTo && pathWithin(file.movedTo, folder),
      // A model's own line numbers are often wrong, and its agent goes by the text.
      lines: given
        ? file.lines
        : file.lines.map((line) => ({ ...line, before: undefined, after: undefined })),
      replacements,
      isDedented: metadata.dedented === true,
      hidesLastEnd: metadata.hidesLastEnd === true,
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
