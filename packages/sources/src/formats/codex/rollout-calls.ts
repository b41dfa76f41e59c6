import type { Fields } from "../../../../model/src/state";
import { asFields, asId, asInput, asList, asString, asText, parseJson } from "../../../../model/src/values";
import type { Emit } from "../shared/define";
import { Ledger } from "../shared/ledger";
import { failure, type Outcome } from "../shared/outcome";
import type { Description } from "../shared/tools";
import { asRecords } from "../shared/values";
import { endingOutcome } from "./ending";
import { type Output, parseOutput } from "./output";
import { describeCodexCall, describeWebCall } from "./tools";

type Call = Description & { id: string; start?: number; isJob?: boolean; hasEnding?: boolean; hasOutput?: boolean };
type Result = { at?: number } & ({ output: Output } | { ending: Fields });

/** A gap this small means that the call and its result were written together, after the work. */
const WRITTEN_TOGETHER = 2;

function describe(type: string, item: Fields): Description {
  const name = asText(item.name) || type;
  if (type === "web_search_call") return describeWebCall(name, item);
  const own = type === "custom_tool_call" ? { input: item.input } : asInput(item.arguments ?? item.action);
  const namespace = asText(item.namespace);
  if (!namespace.startsWith("mcp__")) return describeCodexCall(name, own);
  return { tool: "mcp", name, input: own, metadata: { server: namespace.slice(5).replace(/__$/, ""), tool: name } };
}

/** The calls of a saved Codex session. A call can have two results: its output, and an event with more detail. */
export class RolloutCalls {
  #ledger = new Ledger<Call, Result>((call, result) => {
    if ("output" in result) this.#output(call, result.output, result.at);
    else this.#ending(call, result.ending, result.at);
  });
  /** Calls whose work goes on, by the id of their process or agent. */
  #jobs = new Map<string, Call>();
  #unnamed = 0;

  constructor(private readonly emit: Emit) {}

  start(type: string, item: Fields, at: number | undefined): void {
    const id = asId(item.call_id ?? item.id) ?? `${type}-${++this.#unnamed}`;
    const isHosted = type === "web_search_call" || type === "image_generation_call";
    if (!isHosted && this.#ledger.get(id)) return;
    const description = describe(type, item);
    if (description.name === "write_stdin") description.input.command = this.#interaction(description.input);
    // A hosted call is written once, when it is over, so it has no start to time it from.
    const hasEnded = isHosted && (item.status === "completed" || item.status === "failed");
    const status = !hasEnded ? "running" : item.status === "failed" ? "error" : "completed";
    this.emit({ type: "tool", id, status, at, ...description });
    this.#ledger.add(id, { id, start: at, ...description });
  }

  output(item: Fields, at: number | undefined): void {
    const id = asId(item.call_id);
    const names = asRecords(item.tools).map((tool) => asText(tool.name));
    if (id !== undefined) this.#ledger.report(id, { output: parseOutput(item.output ?? names), at });
  }

  ending(callId: unknown, ending: Fields, at: number | undefined): void {
    const id = asId(callId);
    if (id !== undefined) this.#ledger.report(id, { ending, at });
  }

  #interaction(input: Fields): string {
    const process = asText(input.session_id);
    const command = asString(this.#jobs.get(process)?.input.command) ?? `process ${process}`;
    return input.chars ? `(send ${JSON.stringify(asText(input.chars))} to) ${command}` : `(wait for) ${command}`;
  }

  #ending(call: Call, ending: Fields, at: number | undefined): void {
    if (ending.status === "in_progress") return;
    const outcome = endingOutcome(ending);
    const jobExit = outcome.metadata?.exit;
    if (call.isJob)
      outcome.metadata = { ...outcome.metadata, job: outcome.status === "error" ? "failed" : "completed", jobExit };
    call.hasEnding = true;
    call.hasOutput = Boolean(outcome.output);
    this.emit({ type: "tool", id: call.id, at, ...outcome });
  }

  #output(call: Call, output: Output, at: number | undefined): void {
    const { id, start } = call;
    const { exit, milliseconds } = output;
    // The event's copy of the output is whole, and this one may be cut short for the model.
    const text = call.hasOutput ? undefined : output.text;
    const outcome: Outcome = output.failure
      ? failure(output.text, output.failure)
      : { status: "completed", output: text, metadata: exit === undefined ? undefined : { exit } };
    if (!output.failure) this.#follow(call, output, outcome, at);

    const isUntimed = at !== undefined && start !== undefined && at - start <= WRITTEN_TOGETHER;
    if (isUntimed && milliseconds) this.emit({ type: "tool", id, status: "running", at: at - milliseconds });
    this.emit({ type: "tool", id, at: isUntimed && !milliseconds ? undefined : at, ...outcome });
  }

  /** Adds what a result says of answers, and of work that outlives its call. */
  #follow(call: Call, { text, exit, process }: Output, outcome: Outcome, at: number | undefined): void {
    if (call.name === "write_stdin") {
      if (exit === undefined) return;
      this.#endJob(asText(call.input.session_id), { job: exit ? "failed" : "completed", jobExit: exit }, at);
    } else if (process !== undefined) {
      this.#jobs.set(process, call);
      if (call.hasEnding) return;
      call.isJob = true;
      outcome.tool = "background";
      outcome.metadata = { job: "running" };
    } else if (call.tool === "task") this.#agents(call, asFields(parseJson(text)), outcome, at);
    else if (call.tool === "ask") {
      const given = new Map(Object.entries(asFields(asFields(parseJson(text)).answers)));
      const answers = asRecords(call.input.questions).map(({ id }) =>
        asList(asFields(given.get(asText(id))).answers)
          .map((answer) => asText(answer))
          .join(", "),
      );
      if (given.size > 0) outcome.metadata = { answers };
    }
  }

  #agents(call: Call, answer: Fields, outcome: Outcome, at: number | undefined): void {
    if (call.name === "spawn_agent" && typeof answer.agent_id === "string") {
      this.#jobs.set(answer.agent_id, call);
      outcome.output = undefined;
      outcome.metadata = { job: "running" };
    } else if (call.name === "close_agent") {
      this.#endJob(asText(call.input.id ?? call.input.target), { job: "stopped" }, at);
    } else {
      for (const [agent, state] of Object.entries(asFields(answer.status))) {
        const { completed, errored } = asFields(state);
        if (completed === undefined && errored === undefined) continue;
        this.#endJob(agent, { job: errored === undefined ? "completed" : "failed" }, at, asText(errored ?? completed));
      }
    }
  }

  #endJob(key: string, metadata: Fields, at: number | undefined, output?: string): void {
    const call = this.#jobs.get(key);
    this.#jobs.delete(key);
    if (call && !call.hasEnding) this.emit({ type: "tool", id: call.id, metadata, output, at });
  }
}
