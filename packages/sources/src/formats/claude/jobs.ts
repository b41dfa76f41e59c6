import type { Fields } from "#model";
import { asFields, asId, asNumber, asString, asText } from "#text";
import type { CallResult, Emit } from "../shared";
import { insideTag, withoutGaps } from "../shared";
import type { ResultRecord } from "./results";
import { type ClaudeCall, JOB_CHECKS, JOB_STOPS } from "./tools";

const ENDINGS = new Map([
  ["completed", "completed"],
  ["failed", "failed"],
  ["killed", "stopped"],
  ["stopped", "stopped"],
]);
const LAUNCHED =
  /^Command (?:running in background|was manually backgrounded by user) with ID: ([\w-]+)/;

type Ending = { metadata: Fields; output?: string };

const ENTITIES: Readonly<Record<string, string>> = { "&lt;": "<", "&gt;": ">", "&amp;": "&" };
const unescaped = (text: string): string =>
  text.replace(/&(?:lt|gt|amp);/g, (entity) => ENTITIES[entity] ?? entity);

/** The job that a call checks on or stops. */
const targetOf = ({ name, input }: ClaudeCall): string | undefined =>
  JOB_CHECKS.has(name) || JOB_STOPS.has(name)
    ? asId(input.task_id ?? input.bash_id ?? input.shell_id ?? input.agentId)
    : undefined;

function launchedJob(
  call: ClaudeCall,
  output: string,
  { details }: ResultRecord,
): string | undefined {
  const isLaunch = asString(details.status)?.endsWith("_launched");
  if (
    isLaunch ??
    (call.tool === "task" && (call.input.run_in_background === true || call.name === "Workflow"))
  ) {
    return asId(details.agentId ?? details.taskId) ?? call.id;
  }
  if (call.name === "Monitor") return asId(details.taskId) ?? call.id;
  if (call.tool !== "background") return asId(details.backgroundTaskId);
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
    call.input = {
      ...call.input,
      description: `${JOB_STOPS.has(call.name) ? "stop" : "check"} ${subject}`,
    };
    call.metadata = { poll: { command: job?.command } };
  }

  /** Adds to the outcome of a call that succeeded. */
  settle(call: ClaudeCall, result: ResultRecord, outcome: CallResult): void {
    const target = targetOf(call);
    if (target !== undefined) {
      this.#check(call, target, result, outcome);
      return;
    }
    const jobId = launchedJob(call, outcome.output ?? "", result);
    if (jobId === undefined) return;
    this.#calls.set(jobId, call).set(call.id, call);
    if (call.tool === "bash") outcome.tool = "background";
    const ending = this.#endings.get(jobId) ?? this.#endings.get(call.id);
    outcome.output = ending?.output ?? asString(result.details.stdout);
    outcome.metadata = { ...outcome.metadata, ...(ending?.metadata ?? { job: "running" }) };
  }

  /** `jobId` may also be the id of the call that started the job. */
  end(
    jobId: string,
    status: unknown,
    report: { exit?: number; output?: string; at?: number },
  ): void {
    const { exit, output, at } = report;
    const ending = ENDINGS.get(asText(status));
    if (!ending) return;
    const job = ending === "completed" && exit ? "failed" : ending;
    const call = this.#calls.get(jobId);
    const metadata = withoutGaps({ job, jobExit: exit });
    if (call) this.emit({ type: "tool", id: call.id, metadata, output, at });
    this.#endings.set(jobId, { metadata, output });
  }

  /** Reads a stream's `task_notification` record. */
  notifyByRecord(record: Fields): void {
    this.#notify(
      [asString(record.task_id), asString(record.tool_use_id)],
      record.status,
      asText(record.summary),
    );
  }

  /** Reads the `<task-notification>` blocks of a message. */
  notifyByText(text: string, at: number | undefined): void {
    for (const part of text.split("<task-notification>")) {
      const ids = [insideTag(part, "task-id"), insideTag(part, "tool-use-id")];
      const status = /<status>(\w+)</.exec(part)?.[1];
      this.#notify(
        ids,
        status,
        unescaped(insideTag(part, "summary") ?? ""),
        insideTag(part, "result"),
        at,
      );
    }
  }

  /** The summary is the only place that has a shell's exit code, or the reason why any other job failed. */
  #notify(
    ids: (string | undefined)[],
    status: unknown,
    summary: string,
    result?: string,
    at?: number,
  ): void {
    const jobId =
      ids.find((id) => id !== undefined && this.#calls.has(id)) ??
      ids.find((id) => id !== undefined);
    if (jobId === undefined) return;
    // A subagent's summary is its own answer, which may speak of any exit code.
    const exit =
      this.#calls.get(jobId)?.tool === "task"
        ? undefined
        : asNumber(/exit (?:code )?(-?\d+)\)?\s*$/.exec(summary)?.[1]);
    const output =
      status === "failed" && exit === undefined
        ? [result, summary].filter(Boolean).join("\n")
        : result;
    this.end(jobId, status, { exit, output, at });
  }

  #check(
    call: ClaudeCall,
    jobId: string,
    { details, at }: ResultRecord,
    outcome: CallResult,
  ): void {
    if (JOB_STOPS.has(call.name)) {
      outcome.output = asString(details.message) ?? outcome.output;
      this.end(jobId, "stopped", { at });
      return;
    }
    const text = outcome.output ?? "";
    const task = asFields(details.task ?? details);
    const streams = [
      insideTag(text, "output") ?? insideTag(text, "stdout"),
      insideTag(text, "stderr"),
    ];
    const status = task.status ?? /<status>(\w+)</.exec(text)?.[1];
    if (status !== undefined) outcome.output = streams.filter(Boolean).join("").trim();
    const exit = asNumber(task.exitCode) ?? asNumber(Number(/<exit_code>(-?\d+)</.exec(text)?.[1]));
    this.end(jobId, status, { exit, at });
  }
}
