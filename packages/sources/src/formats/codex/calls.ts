import type { Fields } from "#model";
import { asFields, asId, asInput, asList, asText, parseJson } from "#text";
import type { CallResult, Emit, NamedCall } from "../shared";
import { asRecords, Ledger, typeNames } from "../shared";
import { endingResult } from "./ending";
import { describeInnerCall } from "./inner-call";
import { CodexJobs } from "./jobs";
import { type CommandOutput, outputResult, parseOutput } from "./output";
import type { Script } from "./scripts";
import { Scripts } from "./scripts";
import { describeCodexCall, describeWebCall } from "./tools";

type Call = NamedCall & {
  id: string;
  start?: number;
  script?: Script;
  isJob?: boolean;
  hasEnding?: boolean;
  /** The fullest copy so far of its output. */
  printed?: string;
  isUnverified?: boolean;
};
type Result = { at?: number } & ({ output: unknown } | { ending: Fields });

const DIRECT_ENDINGS = typeNames(
  "exec_command_end patch_apply_end mcp_tool_call_end CommandExecution FileChange McpToolCall",
);

/** A gap this small means that the call and its result were written together, after the work. */
const WRITTEN_TOGETHER = 2;

function describe(type: string, item: Fields): NamedCall {
  const name = asText(item.name) || type;
  if (type === "web_search_call") return describeWebCall(name, item);
  const own =
    type === "custom_tool_call" ? { input: item.input } : asInput(item.arguments ?? item.action);
  const namespace = asText(item.namespace);
  if (!namespace.startsWith("mcp__")) return describeCodexCall(name, own);
  return {
    tool: "mcp",
    name,
    input: own,
    metadata: { server: namespace.slice(5).replace(/__$/, ""), tool: name },
  };
}

/** Either copy of a command's output may be the one that was cut, so the shorter gives way. */
function keepFullest(call: Call, outcome: CallResult): void {
  const { output = "" } = outcome;
  if (output.length > (call.printed?.length ?? 0)) call.printed = output;
  else outcome.output = undefined;
}

/** The calls of a saved Codex session. A call can have two results: its output, and an event with more detail. */
export class RolloutCalls {
  readonly jobs: CodexJobs;
  readonly scripts: Scripts;
  /** From an interrupt to the next turn, a command that Codex kills was cancelled. */
  isInterrupted = false;
  #ledger = new Ledger<Call, Result>((call, result) => {
    if ("ending" in result) this.#ending(call, result.ending, result.at);
    else if (call.script) this.scripts.output(call.script, result.output, result.at);
    else if (call.tool !== "wait") this.#output(call, parseOutput(result.output), result.at);
    else
      this.emit({
        type: "tool",
        id: call.id,
        at: result.at,
        ...this.scripts.wait(asText(call.input.cell_id), result.output, result.at),
      });
  });
  #unnamed = 0;

  constructor(private readonly emit: Emit) {
    this.jobs = new CodexJobs(emit);
    this.scripts = new Scripts(emit, this.jobs);
  }

  start(type: string, item: Fields, at: number | undefined): void {
    const id = asId(item.call_id ?? item.id) ?? `${type}-${++this.#unnamed}`;
    const isHosted = type === "web_search_call" || type === "image_generation_call";
    if (!isHosted && this.#ledger.get(id)) return;
    const description = this.scripts.describeWait(this.jobs.describe(describe(type, item)));
    if (type === "custom_tool_call" && item.name === "exec") {
      this.#ledger.add(id, {
        id,
        ...description,
        script: this.scripts.start(id, asText(item.input), at),
      });
      return;
    }
    // A hosted call is written once, when it is over, so it has no start to time it from.
    const hasEnded = isHosted && (item.status === "completed" || item.status === "failed");
    const ending = item.status === "failed" ? "error" : "completed";
    const status = hasEnded ? ending : "running";
    this.emit({ type: "tool", id, status, at, ...description });
    this.#ledger.add(id, { id, start: at, ...description });
  }

  output(item: Fields, at: number | undefined): void {
    const id = asId(item.call_id);
    const names = asRecords(item.tools).map((tool) => asText(tool.name));
    if (id !== undefined) this.#ledger.report(id, { output: item.output ?? names, at });
  }

  /** Reads an event or an item that records the end of a call. Returns whether it is one. */
  ending(
    callId: unknown,
    ending: Fields,
    start: number | undefined,
    at: number | undefined,
  ): boolean {
    const id = asId(callId) ?? "";
    const inner = id.startsWith("exec-") ? describeInnerCall(ending) : undefined;
    if (ending.status === "in_progress") return true;
    if (inner) this.scripts.add(id, inner, this.#resultOf(ending), start, at);
    else if (id && (DIRECT_ENDINGS.has(ending.type) || Array.isArray(ending.results)))
      this.#ledger.report(id, { ending, at });
    return inner !== undefined || DIRECT_ENDINGS.has(ending.type);
  }

  #resultOf(ending: Fields): CallResult {
    const result = endingResult(ending);
    return this.isInterrupted && ending.exit_code === -1
      ? { ...result, reason: "cancelled" }
      : result;
  }

  #ending(call: Call, ending: Fields, at: number | undefined): void {
    const outcome = this.#resultOf(ending);
    if (call.isUnverified) outcome.metadata = { ...outcome.metadata, unverified: false };
    const jobExit = outcome.metadata?.exit;
    if (call.isJob)
      outcome.metadata = {
        ...outcome.metadata,
        job: outcome.status === "error" ? "failed" : "completed",
        jobExit,
      };
    call.hasEnding = true;
    if (call.tool === "bash") keepFullest(call, outcome);
    else call.printed = outcome.output;
    this.emit({ type: "tool", id: call.id, at, ...outcome });
  }

  #output(call: Call, output: CommandOutput, at: number | undefined): void {
    const { id, start } = call;
    const { milliseconds } = output;
    const outcome = outputResult(call, output);
    if (outcome.status === "completed") {
      if (call.tool === "bash") keepFullest(call, outcome);
      else if (call.printed) outcome.output = undefined;
      call.isUnverified = outcome.metadata?.unverified === true;
      if (call.isUnverified && call.hasEnding) outcome.metadata = undefined;
      this.#follow(call, output, outcome, at);
    }

    const isUntimed = at !== undefined && start !== undefined && at - start <= WRITTEN_TOGETHER;
    if (isUntimed && milliseconds)
      this.emit({ type: "tool", id, status: "running", at: at - milliseconds });
    this.emit({ type: "tool", id, at: isUntimed && !milliseconds ? undefined : at, ...outcome });
  }

  /** Adds what a result says of answers, and of work that outlives its call. */
  #follow(call: Call, output: CommandOutput, outcome: CallResult, at: number | undefined): void {
    const { text, exit, process } = output;
    if (call.name === "write_stdin") {
      const hasOwnCall = this.jobs.polled(asText(call.input.session_id), output, at);
      // The failure is the command's, and the poll only saw it.
      if (hasOwnCall && exit) outcome.metadata = { jobExit: exit };
    } else if (process !== undefined) {
      this.jobs.add(process, call);
      if (call.hasEnding) return;
      call.isJob = true;
      outcome.tool = "background";
      outcome.metadata = { job: "running" };
    } else if (call.tool === "task") this.jobs.agents(call, asFields(parseJson(text)), outcome, at);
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
}
