import { asFields, asId, asNumber, asString, asText } from "../../../../model/src/values";
import type { Emit } from "../shared/define";
import type { Outcome } from "../shared/outcome";
import { insideTag } from "../shared/tags";
import { withoutGaps } from "../shared/values";
import type { ClaudeResult } from "./results";
import { type ClaudeCall, JOB_CHECKS, JOB_STOPS } from "./tools";

const ENDINGS = new Map([
  ["completed", "completed"],
  ["failed", "failed"],
  ["killed", "stopped"],
  ["stopped", "stopped"],
]);
const LAUNCHED = /^Command (?:running in background|was manually backgrounded by user) with ID: ([\w-]+)/;

type Ending = { job: string; jobExit?: number };

/** The job that a call checks on or stops. */
const targetOf = ({ name, input }: ClaudeCall): string | undefined =>
  JOB_CHECKS.has(name) || JOB_STOPS.has(name)
    ? asId(input.task_id ?? input.bash_id ?? input.shell_id ?? input.agentId)
    : undefined;

function launchedJob(call: ClaudeCall, output: string, { details }: ClaudeResult): string | undefined {
  if (call.tool === "task") {
    const isLaunch = asString(details.status)?.endsWith("_launched") ?? call.input.run_in_background === true;
    return isLaunch ? (asId(details.agentId ?? details.taskId) ?? call.id) : undefined;
  }
  if (call.name === "Monitor") return asId(details.taskId) ?? call.id;
  if (call.tool === "bash") return asId(details.backgroundTaskId);
  if (call.input.run_in_background !== true) return undefined;
  return asId(details.backgroundTaskId) ?? LAUNCHED.exec(output)?.[1] ?? call.id;
}

/** Shells and agents that keep working after their call has returned. */
export class Jobs {
  #calls = new Map<string, ClaudeCall>();
  /** By job id. A quick job can end before the result that announces it. */
  #endings = new Map<string, Ending>();

  constructor(private readonly emit: Emit) {}

  /** Says which job a call checks on or stops. */
  describe(call: ClaudeCall): void {
    const jobId = targetOf(call);
    if (jobId === undefined) return;
    const job = this.#calls.get(jobId)?.input;
    const subject = asText(job?.command ?? job?.description) || jobId;
    call.input = { ...call.input, description: `${JOB_STOPS.has(call.name) ? "stop" : "check"} ${subject}` };
  }

  /** Adds to the outcome of a call that succeeded. */
  settle(call: ClaudeCall, result: ClaudeResult, outcome: Outcome): void {
    const target = targetOf(call);
    if (target !== undefined) {
      this.#check(call, target, result, outcome);
      return;
    }
    const jobId = launchedJob(call, outcome.output ?? "", result);
    if (jobId === undefined) return;
    this.#calls.set(jobId, call).set(call.id, call);
    if (call.tool === "bash") outcome.tool = "background";
    outcome.output = asString(result.details.stdout);
    const ending = this.#endings.get(jobId) ?? this.#endings.get(call.id);
    outcome.metadata = { ...outcome.metadata, ...(ending ?? { job: "running" }) };
  }

  /** `jobId` may also be the id of the call that started the job. */
  end(jobId: string, status: unknown, report: { exit?: number; output?: string; at?: number }): void {
    const { exit, output, at } = report;
    const ending = ENDINGS.get(asText(status));
    if (!ending) return;
    const job = ending === "completed" && exit ? "failed" : ending;
    const call = this.#calls.get(jobId);
    if (call) this.emit({ type: "tool", id: call.id, metadata: withoutGaps({ job, jobExit: exit }), output, at });
    this.#endings.set(jobId, exit === undefined ? { job } : { job, jobExit: exit });
  }

  /** Reads a notification, whose summary is the only place that has a shell's exit code. */
  notify(ids: (string | undefined)[], status: unknown, summary: string, output?: string, at?: number): void {
    const jobId = ids.find((id) => id !== undefined && this.#calls.has(id)) ?? ids.find((id) => id !== undefined);
    const exit = /exit code (-?\d+)\)?\s*$/.exec(summary)?.[1];
    if (jobId !== undefined) this.end(jobId, status, { exit: exit ? Number(exit) : undefined, output, at });
  }

  #check(call: ClaudeCall, jobId: string, { details, at }: ClaudeResult, outcome: Outcome): void {
    if (JOB_STOPS.has(call.name)) {
      outcome.output = asString(details.message) ?? outcome.output;
      this.end(jobId, "stopped", { at });
      return;
    }
    const text = outcome.output ?? "";
    const task = asFields(details.task ?? details);
    const streams = [insideTag(text, "output") ?? insideTag(text, "stdout"), insideTag(text, "stderr")];
    const status = task.status ?? /<status>(\w+)</.exec(text)?.[1];
    if (status !== undefined) outcome.output = streams.filter(Boolean).join("").trim();
    const exit = asNumber(task.exitCode) ?? asNumber(Number(/<exit_code>(-?\d+)</.exec(text)?.[1]));
    this.end(jobId, status, { exit, at });
  }
}
