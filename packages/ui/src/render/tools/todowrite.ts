import { asFields, asList, asText } from "#model";
import type { CheckItem } from "../authoring";
import { defineToolAnimation } from "../authoring";

export type TodoWriteShape = {
  input: {
    todos: { content: string; status?: "pending" | "in_progress" | "completed" | "cancelled" }[];
  };
  metadata: { todos?: TodoWriteShape["input"]["todos"] };
};

const STATUSES = new Map<unknown, CheckItem["status"]>([
  ["in_progress", "active"],
  ["completed", "completed"],
  ["cancelled", "cancelled"],
]);

const WORDS = { active: "doing", completed: "done", cancelled: "dropped" } as Record<
  string,
  string
>;

const itemsOf = (todos: unknown): CheckItem[] =>
  asList(todos)
    .map((todo) => (typeof todo === "string" ? { content: todo } : asFields(todo)))
    .map((todo) => ({ label: asText(todo.content), status: STATUSES.get(todo.status) }))
    .filter((item) => item.label.trim() !== "");

const countDone = (items: readonly CheckItem[]): number =>
  items.filter((item) => item.status === "completed").length;

function doneOfTotal(todos: unknown): string {
  const items = itemsOf(todos);
  return items.length > 0 ? `${countDone(items)} of ${items.length} done` : "";
}

export const TodoWriteTool = defineToolAnimation<TodoWriteShape>({
  name: "todowrite",
  label: "todo",
  color: "yellow",
  icons: { nerd: ["\uf0ae", "\uf046"], unicode: ["□", "▣"], ascii: ["[", "]"] },
  motion: "tick",
  subject: ({ todos }) => itemsOf(todos).find((item) => item.status === "active")?.label,
  summary: ({ input }) => doneOfTotal(input.todos),
  // A list that is still arriving has no total yet.
  open: ({ status, input }) => status !== "pending" && itemsOf(input.todos).length > 0,
  plain: ({ input }) =>
    itemsOf(input.todos)
      .map(
        (item) =>
          `${`${WORDS[item.status ?? ""] ?? "to do"}:`.padEnd(6)} ${item.label.replaceAll("\n", " ")}`,
      )
      .join("\n"),
  blocks({ input, status }, { current, open, previous, superseded }) {
    const earlier = previous && itemsOf(previous.input.todos);
    const before = new Map(earlier?.map((item) => [item.label, item.status]));
    const isNew = ({ label, status }: CheckItem): boolean =>
      earlier !== undefined && (!before.has(label) || before.get(label) !== status);
    const items = itemsOf(input.todos).map((item) => ({ ...item, isNew: isNew(item) }));
    if (superseded && !open) {
      const labels = new Set(items.map(({ label }) => label));
      const dropped = (earlier ?? []).filter(
        (item) => !labels.has(item.label) && item.status !== "completed",
      );
      // The header names the item that is under way.
      const subject = items.find((item) => item.status === "active");
      const changed = items.filter((item) => item.isNew && item !== subject);
      return [
        {
          type: "checklist",
          active: false,
          strikes: true,
          items: [
            ...changed,
            ...dropped.map(({ label }): CheckItem => ({ label, status: "cancelled" })),
          ],
        },
      ];
    }
    return [
      { type: "checklist", items, strikes: true, active: status === "running" || current === true },
      items.length > 0 && {
        type: "progress",
        done: countDone(items),
        from: earlier && countDone(earlier),
        total: items.length,
        color: "yellow",
      },
    ];
  },
});
