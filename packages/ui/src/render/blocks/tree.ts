import { asText, oneLine } from "#text";
import { relativeTo } from "../text/paths";
import type { Row } from "../text/row";
import { cutRow } from "../text/row";
import type { Glyphs } from "../theme/glyphs";
import type { BlockLayout } from "./types";

const DEEPEST = 40;

type Tree = Map<string, Tree>;

function buildTree(paths: readonly string[]): Tree {
  const root: Tree = new Map();
  for (const path of paths) {
    const parts = path.split(/(?<=[\\/])/);
    let level = root;
    for (const name of [...parts.slice(0, DEEPEST), parts.slice(DEEPEST).join("")].filter(
      Boolean,
    )) {
      const next = level.get(name) ?? new Map();
      level.set(name, next);
      level = next;
    }
  }
  return root;
}

function branchRows(tree: Tree, glyphs: Glyphs, lead?: string): Row[] {
  return [...tree].flatMap(([first, below], index) => {
    let name = first;
    let children = below;
    // A chain of folders that each hold one thing takes one row.
    for (let [only] = children; only && children.size === 1; [only] = children) {
      name += only[0];
      children = only[1];
    }
    const isLast = index === tree.size - 1;
    const corner =
      lead === undefined ? "" : `${lead}${isLast ? glyphs.lastBranch : glyphs.branch} `;
    const row: Row = [
      { text: corner, color: "border" },
      { text: name, color: /[\\/]$/.test(name) ? "secondary" : "text" },
    ];
    return [
      row,
      ...branchRows(
        children,
        glyphs,
        lead === undefined ? "" : `${lead}${isLast ? " " : glyphs.guide} `,
      ),
    ];
  });
}

/** Paths as a tree of folders. */
export function treeRows(paths: readonly string[], { width, glyphs, folder }: BlockLayout): Row[] {
  const tree = buildTree(paths.map((path) => relativeTo(oneLine(asText(path)), folder)));
  return branchRows(tree, glyphs).map((row) => cutRow(row, width, glyphs.ellipsis));
}
