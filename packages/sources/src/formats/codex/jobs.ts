import type { Fields } from "#model";
import { asFields, asString, asText } from "#text";
import type { CallResult, Emit, NamedCall } from "../shared";
import { errorText } from "../shared";
import type { CommandOutput } from "./output";

/** `printed` is the fullest copy so far of a command's output. */
type Job = { id: string; input: Fields; hasEnding?: boolean; printed?: string };

const FINAL_ANSWER = /^Message Type: FINAL_ANSWER\n(?:.*\n)*?Payload:\n/;

/** What a report on a subagent, in any of its spellings, says has become of it. Undefined while it is at work. */
export function agentEnding(report: unknown): { metadata: Fields; output?: string } | undefined {
  const fields = asFields(report);
  const state = asString(report) ?? asString(fields.status) ?? Object.keys(fields)[0] ?? "";
  const job = {
    completed: "completed",
    errored: "failed",
    not_found: "failed",
    shutdown: "stopped",
    interrupted: "stopped",
  }[state];
  return typeof job === "string"
    ? { metadata: { job }, output: errorText(fields.message ?? fields[state]) || undefined }
    : undefined;
}

/** Commands and subagents that go on after their call has returned, by the id of their process or agent. */
export class CodexJobs {
  #jobs = new Map<string, Job>();
  /** The command of each process, also after it has ended. */
  #commands = new Map<string, string | undefined>();
  /** Subagents that Codex says have completed, whatever their answer reads like. */
  #completed = new Set<string>();

  constructor(private readonly emit: Emit) {}

  add(key: string, job: Job): void {
    this.#jobs.set(key, job);
    this.name(key, asString(job.input.command));
  }

  /** Notes which command a process runs. */
  name(process: string, command: string | undefined): void {
    this.#commands.set(process, command);
  }

  /** Passes on what a poll saw of a command. Returns whether that command has a call of its own. */
  polled(process: string, { text, exit }: CommandOutput, at: number | undefined): boolean {
    const job = this.#jobs.get(process);
    if (!job) return false;
    if (!job.hasEnding) job.printed = (job.printed ?? "") + text;
    if (exit !== undefined)
      this.end(process, { job: exit ? "failed" : "completed", jobExit: exit }, at, job.printed);
    return true;
  }

  end(key: string, metadata: Fields, at: number | undefined, output?: string): void {
    const job = this.#jobs.get(key);
    this.#jobs.delete(key);
    if (job && !job.hasEnding) this.emit({ type: "tool", id: job.id, metadata, output, at });
  }

  /** Says which command a `write_stdin` call speaks to. */
  describe(call: NamedCall): NamedCall {
    if (call.name !== "write_stdin") return call;
    const { session_id: process, chars } = call.input;
    const command = this.#commands.get(asText(process));
    const verb = chars ? `send ${JSON.stringify(asText(chars))} to` : "wait for";
    const description = `(${verb}) ${command ?? `process ${asText(process)}`}`;
    return { ...call, input: { ...call.input, description }, metadata: { poll: { command } } };
  }

  /** Reads a `SubAgentActivity` item. */
  activity({ kind, agent_path: path }: Fields, at: number | undefined): void {
    if (kind === "completed") this.#completed.add(asText(path));
    else if (kind === "interrupted") this.end(asText(path), { job: "stopped" }, at);
  }

  /** Reads a message from another agent. A subagent's last one is the only place that says why it failed. */
  message(author: string, text: string, at: number | undefined): void {
    const header = FINAL_ANSWER.exec(text)?.[0];
    if (header === undefined) return;
    const answer = text.slice(header.length);
    const hadCompleted = this.#completed.delete(author);
    const error = hadCompleted ? undefined : /^Agent errored: (.*)/.exec(answer)?.[1];
    this.end(
      author,
      { job: error === undefined ? "completed" : "failed" },
      at,
      error === undefined ? answer : errorText(error),
    );
  }

  /** Reads the result of a call about subagents. `result` becomes that of a job where the call has begun one. */
  agents(call: Job & NamedCall, answer: Fields, result: CallResult, at: number | undefined): void {
    const target = asText(call.input.id ?? call.input.target);
    if (call.name === "spawn_agent") {
      this.add(asText(answer.agent_id ?? answer.task_name), call);
      result.output = undefined;
      result.metadata = { job: "running" };
    } else if (call.name === "close_agent") {
      const before = agentEnding(answer.previous_status ?? answer.status);
      this.end(target, before?.metadata ?? { job: "stopped" }, at, before?.output);
    } else {
      result.output = asString(answer.message) ?? result.output;
      if (answer.timed_out === true) {
        result.output = asString(answer.message);
        result.metadata = { timedOut: true, unverified: true };
      }
      for (const [agent, report] of Object.entries(asFields(answer.status))) {
        const ending = agentEnding(report);
        if (ending) this.end(agent, ending.metadata, at, ending.output);
      }
    }
  }
}
