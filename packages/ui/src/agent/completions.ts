import type { SlashCommand } from "#model";
import { oneLine } from "#text";
import type { Row } from "../render/text/row";
import { cutRow, muted, selectionMark } from "../render/text/row";
import { padEnd, widest } from "../render/text/width";
import type { Glyphs } from "../render/theme/glyphs";

export type Completion = { text: string; description?: string };

const MOST_COMPLETIONS = 50;
/** No path is longer, so no more of a message needs looking at. */
const LONGEST_WORD = 1024;

/** The `/command` or the `@path` that is being typed at the end of this text. A path may hold spaces. */
export function wordToComplete(before: string): string | undefined {
  if (/^\/\S*$/.test(before)) return before;
  return /(?<=^|\s)@(?:(?!\s@).)*$/.exec(before.slice(-LONGEST_WORD))?.[0];
}

/** Whether a word goes on past a space that is neither quoted nor escaped, and so may well be the rest of a sentence. */
export const isLoose = (word: string): boolean => !/^@"[^"]*$|^(?:\\ |\S)*$/.test(word);

/** Composed and decomposed letters are the same, and so are both cases. */
export const comparable = (text: string): string => text.normalize("NFC").toLowerCase();

/** 0 for the name itself, 1 for its start or its last part's, 2 for any other part, and undefined for no match. */
function rankOf(name: string, wanted: string): number | undefined {
  if (name === wanted) return 0;
  if (name.startsWith(wanted) || name.startsWith(wanted, name.lastIndexOf("/") + 1)) return 1;
  return name.includes(wanted) ? 2 : undefined;
}

/** The items that hold the query, best first, down to the rank `worst`. */
function ranked<Item>(
  items: readonly Item[],
  query: string,
  nameOf: (item: Item) => string,
  worst = 2,
): Item[] {
  const wanted = comparable(query);
  const ranks: Item[][] = Array.from({ length: worst + 1 }, () => []);
  for (const item of items) {
    const rank = rankOf(comparable(nameOf(item)), wanted);
    if (rank !== undefined) ranks[rank]?.push(item);
  }
  return ranks.flat().slice(0, MOST_COMPLETIONS);
}

export function completionsFor(
  word: string,
  commands: readonly SlashCommand[],
  files: readonly string[],
): Completion[] {
  if (word.startsWith("/")) {
    const found = ranked(commands, word.slice(1), ({ name }) => name);
    return found.map(({ name, description }) => ({ text: `/${name}`, description }));
  }
  const path = word.replace(/^@"?/, "").replaceAll("\\ ", " ");
  const found = ranked(files, path, (file) => file, isLoose(word) ? 1 : 2);
  return found.map((file) => ({ text: /\s/.test(file) ? `@"${file}"` : `@${file}` }));
}

/** At most `height` rows of the list, with the one that is picked among them. */
export function completionRows(
  completions: readonly Completion[],
  picked: number,
  { width, height, glyphs }: { width: number; height: number; glyphs: Glyphs },
): Row[] {
  const first = Math.max(0, picked + 1 - height);
  const shown = completions.slice(first, first + height);
  const column = widest(shown.map(({ text }) => oneLine(text))) + 2;
  return shown.map(({ text, description = "" }, index) => {
    const isPicked = first + index === picked;
    const row: Row = [
      selectionMark(isPicked, glyphs),
      { text: padEnd(oneLine(text), column), bold: isPicked },
      muted(oneLine(description)),
    ];
    return cutRow(row, width, glyphs.ellipsis);
  });
}
