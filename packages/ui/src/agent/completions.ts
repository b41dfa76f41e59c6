import type { SlashCommand } from "#model";

export type Completion = { text: string; description?: string };

const MOST_COMPLETIONS = 50;

/** The `/command` or the `@path` that is being typed at the end of this text. */
export const wordToComplete = (before: string): string | undefined =>
  /^\/\S*$|(?<=^|\s)@\S*$/.exec(before)?.[0];

/** Those that hold the query, the ones whose name starts with it first. */
function ranked<Item>(
  items: readonly Item[],
  query: string,
  nameOf: (item: Item) => string,
): Item[] {
  const wanted = query.toLowerCase();
  const rank = (item: Item): number => {
    const name = nameOf(item).toLowerCase();
    return name === wanted
      ? 0
      : name.startsWith(wanted) || name.slice(name.lastIndexOf("/") + 1).startsWith(wanted)
        ? 1
        : 2;
  };
  const found = items.filter((item) => nameOf(item).toLowerCase().includes(wanted));
  return [0, 1, 2]
    .flatMap((level) => found.filter((item) => rank(item) === level))
    .slice(0, MOST_COMPLETIONS);
}

export function completionsFor(
  word: string,
  commands: readonly SlashCommand[],
  files: readonly string[],
): Completion[] {
  const query = word.slice(1);
  if (word.startsWith("@"))
    return ranked(files, query, (file) => file).map((file) => ({
      text: /\s/.test(file) ? `@"${file}"` : `@${file}`,
    }));
  return ranked(commands, query, ({ name }) => name).map(({ name, description }) => ({
    text: `/${name}`,
    description,
  }));
}
