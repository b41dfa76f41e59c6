import { asNumber, formatCount, formatNumber } from "#model";
import type { Block } from "../authoring";
import { defineToolAnimation, visibleText } from "../authoring";

export type ListShape = { input: { path: string }; metadata: { count?: number } };

/** What agents print in place of, or around, a list of paths. */
const REMARK =
  /^(?:\(.*\)$|<.*>$|No (?:files|matches)|Found \d+ |Listed \d+ |Directory is empty|NOTE: )/i;

/** The paths in a listing: one a line, or indented under their folders. */
function listedPaths(output: string): string[] {
  const folders: { indent: number; path: string }[] = [];
  return visibleText(output)
    .split("\n")
    .flatMap((line) => {
      const name = line.trim().replace(/^- /, "");
      if (name === "" || REMARK.test(name)) return [];
      const indent = line.length - line.trimStart().length;
      while ((folders.at(-1)?.indent ?? -1) >= indent) folders.pop();
      const path = (folders.at(-1)?.path ?? "") + name;
      if (name.endsWith("/")) folders.push({ indent, path });
      return [path];
    });
}

/** How many paths a listing holds. Undefined where the agent passed on neither the listing nor a count. */
export const countListed = (count: unknown, output: string): number | undefined =>
  asNumber(count) ?? (output.trim() === "" ? undefined : listedPaths(output).length);

/** How many paths have come so far. */
export const listedSoFar = ({ output }: { output: string }): string =>
  output.trim() ? `${formatNumber(countListed(undefined, output) ?? 0)} so far` : "";

export const listingBlocks = ({ output }: { output: string }): Block[] => [
  { type: "tree", paths: listedPaths(output) },
];

export const ListTool = defineToolAnimation<ListShape>({
  name: "list",
  color: "mauve",
  icons: { nerd: ["\uf07b", "\uf07c"], unicode: ["≡", "≣"], ascii: [":", ";"] },
  motion: "seek",
  landing: "tally",
  cut: "middle",
  fold: true,
  open: false,
  subject: (input) => input.path,
  summary({ metadata, output }) {
    const count = countListed(metadata.count, output);
    if (count === undefined) return "";
    return count === 0 ? "empty" : formatCount(count, "entry", "entries");
  },
  activity: listedSoFar,
  blocks: listingBlocks,
});
