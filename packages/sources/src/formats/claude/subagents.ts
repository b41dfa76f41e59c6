import type { Fields } from "#model";
import { asString } from "#text";
import type { Emit } from "../shared";
import type { ClaudeCall } from "./tools";

/** Whoever makes calls on a task's behalf. `orphans` were made before that task was known. */
export type Subagent = { task?: string; orphans: ClaudeCall[]; isNamed: boolean };

/** Works out which task each subagent's calls belong to, in whatever order their records come. */
export class Subagents {
  #byId = new Map<string, Subagent>();
  /** Old sessions give no agent id: a record belongs with the record before it in its chain. */
  #byRecord = new Map<string, Subagent>();
  /** Ids of the open tasks that have no subagent yet, by prompt. */
  #tasks = new Map<string, Set<string>>();
  #prompts = new Map<string, string>();
  /** Subagents whose prompt came before any task that has it. */
  #early = new Map<string, Subagent>();

  constructor(private readonly emit: Emit) {}

  named(agentId: string): Subagent {
    const agent = this.#byId.get(agentId) ?? { orphans: [], isNamed: true };
    this.#byId.set(agentId, agent);
    return agent;
  }

  /** The author of a sidechain record. */
  of(record: Fields): Subagent {
    if (typeof record.agentId === "string") return this.named(record.agentId);
    const agent = this.#byRecord.get(asString(record.parentUuid) ?? "") ?? {
      orphans: [],
      isNamed: false,
    };
    if (typeof record.uuid === "string") this.#byRecord.set(record.uuid, agent);
    return agent;
  }

  opened({ id, input }: ClaudeCall): void {
    if (typeof input.resume === "string") {
      this.link(this.named(input.resume), id);
      return;
    }
    const prompt = asString(input.prompt)?.trim();
    if (!prompt) return;
    this.#prompts.set(id, prompt);
    this.#tasks.set(prompt, (this.#tasks.get(prompt) ?? new Set<string>()).add(id));
    const early = this.#early.get(prompt);
    this.#early.delete(prompt);
    if (early && early.task === undefined) this.link(early, id);
  }

  closed(task: string): void {
    this.#tasks.get(this.#prompts.get(task) ?? "")?.delete(task);
    this.#prompts.delete(task);
  }

  prompted(agent: Subagent, text: string): void {
    if (agent.task !== undefined) return;
    const prompt = text.trim();
    const tasks = this.#tasks.get(prompt);
    const [first] = tasks ?? [];
    if (first === undefined) this.#early.set(prompt, agent);
    // A link cannot be undone, so where tasks share a prompt a named subagent waits for the result that names it.
    else if (!agent.isNamed || tasks?.size === 1) this.link(agent, first);
  }

  link(agent: Subagent, task: string): void {
    agent.task = task;
    this.closed(task);
    for (const call of agent.orphans.splice(0)) this.adopt(call, task);
  }

  adopt(call: ClaudeCall, task: string): void {
    if (call.parent !== undefined) return;
    call.parent = task;
    this.emit({ type: "tool", id: call.id, parent: task });
  }
}
