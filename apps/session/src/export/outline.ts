import type { Call } from "../../../../packages/model/src/call";
import { listedCall } from "../../../../packages/model/src/call";
import type { Entry, SessionState } from "../../../../packages/model/src/session";
import { ToolRegistry } from "../../../../packages/ui/src/registry/registry";
import { type Row, RowList } from "../../../../packages/ui/src/transcript/rows";

export type Item = Pick<Row, "kind" | "entry" | "trail" | "calls" | "hasGap">;

/** A session's rows, as a transcript that nobody has touched lists them. */
export function outlineOf(state: SessionState): readonly Item[] {
  const isQuiet = ({ tool, name }: Call): boolean => ToolRegistry.find(tool, name)?.animation?.fold === true;
  const list = new RowList(state.entries, { isQuiet });
  list.rebuild();
  return list.rows;
}

const branch = (index: number, siblings: readonly Entry[]): string => (index < siblings.length - 1 ? "+" : ".");

const treeOf = (call: Call, trail: string): Item[] => [
  { kind: "entry", entry: call, trail, calls: [], hasGap: false },
  ...call.children.flatMap((child, index) => treeOf(listedCall(child), trail + branch(index, call.children))),
];

/** The rows that a fold, or a task's line for its earlier calls, stands for. */
export const itemsUnder = ({ kind, calls, trail }: Item): Item[] =>
  calls.flatMap((call, index) => treeOf(call, kind === "fold" ? branch(index, calls) : trail));

/** How many calls and messages these rows show or stand for. */
export const countEntries = (items: readonly Item[]): number =>
  items.reduce((sum, item) => sum + (item.kind === "entry" ? 1 : itemsUnder(item).length), 0);
