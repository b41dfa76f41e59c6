import type { Fields } from "#model";
import { asFields, asId, asText } from "#text";
import { asRecords, contentText } from "../shared";
import type { ResultRecord } from "./results";
import type { ClaudeCall } from "./tools";

type Todo = { content: string; status: string };

/** Rebuilds the whole todo list from tools that send one change at a time. */
export class TaskList {
  #todos = new Map<string, Todo>();

  /** Applies a call that succeeded, and returns the list after it where the call's own input lacks it. */
  apply({ id, name, input }: ClaudeCall, { block, details }: ResultRecord): Fields | undefined {
    if (name === "TaskCreate") {
      const taskId =
        asId(asFields(details.task).id) ??
        /^Task #(\w+)/.exec(contentText(block.content))?.[1] ??
        id;
      this.#todos.set(taskId, { content: asText(input.subject), status: "pending" });
    } else if (name === "TaskUpdate") this.#update(asText(input.taskId), input);
    else if (name === "TaskList") {
      if (Array.isArray(details.tasks)) this.#todos.clear();
      for (const task of asRecords(details.tasks)) this.#update(asText(task.id), task);
    } else return undefined;
    return { todos: [...this.#todos.values()] };
  }

  #update(taskId: string, change: Fields): void {
    const known = this.#todos.get(taskId);
    const content = asText(change.subject) || known?.content || `Task ${taskId}`;
    const status = asText(change.status) || known?.status || "pending";
    if (status === "deleted") this.#todos.delete(taskId);
    else this.#todos.set(taskId, { content, status });
  }
}
