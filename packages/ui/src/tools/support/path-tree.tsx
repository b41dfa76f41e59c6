import type { JSX } from "@opentui/solid";
import { createMemo, useContext } from "solid-js";
import { oneLine } from "../../../../model/src/text/controls";
import { asNumber } from "../../../../model/src/values";
import { Lines } from "../../components/lines";
import { cutLine, type Line } from "../../text/line";
import { FolderContext, relativeTo } from "../../text/paths";
import { textLines } from "../../text/terminal-text";
import type { Glyphs } from "../../theme/glyphs";
import { useLook } from "../../theme/look";

/** What agents print in place of, or around, a list of paths. */
const REMARK = /^(?:\(.*\)$|<.*>$|No (?:files|matches)|Found \d+ |Listed \d+ |Directory is empty|NOTE: )/i;
const DEEPEST = 40;

/** The paths in a listing: one a line, or indented under their folders. */
export function listedPaths(output: string): string[] {
  const folders: { indent: number; path: string }[] = [];
  return textLines(output).flatMap((line) => {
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

type Tree = Map<string, Tree>;

function buildTree(paths: readonly string[]): Tree {
  const root: Tree = new Map();
  for (const path of paths) {
    const parts = path.split(/(?<=[\\/])/);
    let level = root;
    for (const name of [...parts.slice(0, DEEPEST), parts.slice(DEEPEST).join("")].filter(Boolean)) {
      const next = level.get(name) ?? new Map();
      level.set(name, next);
      level = next;
    }
  }
  return root;
}

function treeLines(tree: Tree, glyphs: Glyphs, lead?: string): Line[] {
  return [...tree].flatMap(([first, below], index) => {
    let name = first;
    let children = below;
    // A chain of folders that each hold one thing takes one row.
    for (let [only] = children; only && children.size === 1; [only] = children) {
      name += only[0];
      children = only[1];
    }
    const isLast = index === tree.size - 1;
    const corner = lead === undefined ? "" : `${lead}${isLast ? glyphs.lastBranch : glyphs.branch} `;
    const row: Line = [
      { text: corner, color: "border" },
      { text: name, color: /[\\/]$/.test(name) ? "secondary" : "text" },
    ];
    return [row, ...treeLines(children, glyphs, lead === undefined ? "" : `${lead}${isLast ? " " : glyphs.guide} `)];
  });
}

/** Paths as a tree of folders. */
export function PathTree(props: { paths: readonly string[] }): JSX.Element {
  const look = useLook();
  const folder = useContext(FolderContext);
  const tree = createMemo(() => buildTree(props.paths.map((path) => relativeTo(oneLine(path), folder()))));
  return (
    <Lines
      lines={(width) => treeLines(tree(), look.glyphs).map((line) => cutLine(line, width, look.glyphs.ellipsis))}
    />
  );
}
