import type { JSX } from "@opentui/solid";

export type Panel = {
  title: string;
  View(): JSX.Element;
  /** Takes a whole row, where the others stand side by side. */
  isWide?: boolean;
};

export type Exhibit = {
  group: "Overview" | "Plugins" | "Tools" | "Outcomes" | "Building blocks" | "Themes" | "Spinners";
  name: string;
  about: string;
  panels: readonly Panel[];
  /** A whole module that uses the item. */
  snippet: string;
  /** Its panels say nothing without colour or motion, so the catalogue as text leaves them out. */
  needsTerminal?: boolean;
  /** On a low screen its panels take all the room, with no heading or snippet. */
  isBare?: boolean;
};

/** The items whose group and name hold every word of the query. Where there are none, descriptions count too. */
export function search(items: readonly Exhibit[], query: string): readonly Exhibit[] {
  const words = query.toLowerCase().split(/\s+/);
  const holds = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const named = items.filter(({ group, name }) => holds(`${group} ${name}`));
  return named.length > 0
    ? named
    : items.filter(({ group, name, about }) => holds(`${group} ${name} ${about}`));
}
