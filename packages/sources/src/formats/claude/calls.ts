import type { Fields } from "#model";
import { asId, asNumber, asString } from "#text";
import type { Emit } from "../shared";
import { contentText, Ledger } from "../shared";
import { Jobs } from "./jobs";
import { claudeResult, type ResultRecord } from "./results";
import { type Subagent, Subagents } from "./subagents";
import { TaskList } from "./task-list";
import { type ClaudeCall, describeBlock } from "./tools";

/** Where a record comes from: the main agent where both fields are missing. */
export type Origin = { parent?: string; agent?: Subagent };

/** The calls of a Claude session, from their blocks to their results. */
export class ClaudeCalls {
  readonly jobs: Jobs;
  readonly subagents: Subagents;
  #taskList = new TaskList();
  #ledger = new Ledger<ClaudeCall, ResultRecord>((call, result) => this.#settle(call, result));

  constructor(private readonly emit: Emit) {
    this.jobs = new Jobs(emit);
    this.subagents = new Subagents(emit);
  }

  get(id: string): ClaudeCall | undefined {
    return this.#ledger.get(id);
  }

  start(
    block: Fields,
    origin: Origin,
    isWhole: boolean,
    at?: number,
    cwd?: unknown,
  ): ClaudeCall | undefined {
    const id = asId(block.id);
    if (id === undefined) return undefined;
    const parent = origin.parent ?? origin.agent?.task;
    const known = this.#ledger.get(id);
    if (known && (known.isWhole || !isWhole)) {
      if (parent !== undefined) this.subagents.adopt(known, parent);
      return undefined;
    }
    const described = describeBlock(block);
    const { tool, name, input } = described;
    const call: ClaudeCall = { id, tool, name, input, isWhole, start: at, parent };
    if (tool === "bash") this.jobs.describe(call);
    // Its shell stays in the folder that an earlier command went to.
    const place =
      input.command !== undefined && typeof cwd === "string" ? { workdir: cwd } : undefined;
    const metadata = described.metadata ?? call.metadata ?? place;
    const status = isWhole ? "running" : "pending";
    this.emit({ type: "tool", id, tool, name, status, input: call.input, metadata, parent, at });
    if (parent === undefined) origin.agent?.orphans.push(call);
    if (tool === "task") this.subagents.opened(call);
    this.#ledger.add(id, call);
    return call;
  }

  report(result: ResultRecord): void {
    const id = asId(result.block.tool_use_id);
    if (id !== undefined) this.#ledger.report(id, result);
  }

  #settle(call: ClaudeCall, result: ResultRecord): void {
    const { id, tool } = call;
    const { details, at } = result;
    const outcome = claudeResult(call, result);
    if (outcome.status === "completed") {
      if (tool === "todowrite" && !call.isSettled)
        outcome.input = this.#taskList.apply(call, result);
      this.jobs.settle(call, result, outcome);
    }
    if (tool === "task") {
      const agentId =
        asString(details.agentId) ??
        /^agentId: (\w+)/m.exec(contentText(result.block.content))?.[1];
      if (agentId !== undefined) this.subagents.link(this.subagents.named(agentId), id);
      this.subagents.closed(id);
      const count = asNumber(details.totalToolUseCount);
      if (count !== undefined) outcome.metadata = { ...outcome.metadata, count };
    }
    // Older streams stamp only results, but some results say how long they took.
    const duration =
      call.start === undefined
        ? asNumber(details.totalDurationMs ?? details.durationMs)
        : undefined;
    if (at !== undefined && duration !== undefined)
      this.emit({ type: "tool", id, status: "running", at: at - duration });
    call.isSettled = true;
    call.wasStopped = result.stop !== undefined;
    this.emit({ type: "tool", id, at, ...outcome });
  }
}
