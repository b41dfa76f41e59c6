import { asText, formatCount, formatNumber } from "#model";
import { failedExit } from "#model/internal";
import type { CallResult, Emit, NamedCall } from "../shared";
import { contentText, failure, unverified } from "../shared";
import type { CodexJobs } from "./jobs";
import type { ScriptOutput } from "./script-output";
import { parseScriptOutput } from "./script-output";
import type { ScriptSource } from "./script-source";
import { readScript } from "./script-source";

type Inner = { id: string; name: string; result: CallResult };

export type Script = {
  id: string;
  start?: number;
  code: string;
  source: ScriptSource;
  calls: Inner[];
  /** Undefined until its first output. */
  output?: ScriptOutput;
  hasJob?: boolean;
};

/** These return an exit code and do not throw, so only a record of them shows that they went well. */
const COMMANDS = new Set(["exec_command", "write_stdin", "shell", "shell_command", "?"]);

const isOpen = ({ output }: Script): boolean => output === undefined || output.cell !== undefined;

/** The tools that the script calls at more places than it has left records. */
function unrecorded({ source, calls }: Script): string[] {
  const records = calls.map(({ name }) => name);
  return source.uses.filter((name) => {
    const index = records.findIndex((other) => name === other || name.endsWith(`__${other}`));
    return index < 0 || records.splice(index, 1).length === 0;
  });
}

const isUnverified = (script: Script): boolean =>
  unrecorded(script).some((name) => script.source.swallowsErrors || COMMANDS.has(name));

/** Codex's default models call their tools from JavaScript. Each such call leaves one record at most, when it ends. */
export class Scripts {
  /** Whether every command leaves a record. Sessions in `legacy` history mode save none. */
  recordsCommands = false;
  #all: Script[] = [];
  #open: Script[] = [];
  #cells = new Map<string, Script>();
  #seen = new Set<string>();

  constructor(
    private readonly emit: Emit,
    private readonly jobs: CodexJobs,
  ) {}

  start(id: string, code: string, at: number | undefined): Script {
    const source = readScript(code);
    source.call &&= this.jobs.describe(source.call);
    const script: Script = { id, start: at, code, source, calls: [] };
    this.#all.push(script);
    this.#open.push(script);
    this.emit({ type: "tool", id, status: "running", at, ...this.#describe(script) });
    return script;
  }

  output(script: Script, raw: unknown, at: number | undefined): void {
    const output = parseScriptOutput(raw);
    if (output) this.#advance(script, output, at);
    else if (!script.output)
      this.emit({ type: "tool", id: script.id, at, ...unverified(contentText(raw)) });
  }

  /** Says what a `wait` waits for. */
  describeWait(call: NamedCall): NamedCall {
    const script = call.tool === "wait" ? this.#cells.get(asText(call.input.cell_id)) : undefined;
    if (!script) return call;
    const { commands, call: only } = script.source;
    const awaited = asText(only?.input.description).replace(/^\(wait for\) /, "");
    const description = `for ${commands.join("; ") || awaited || "a script"}`;
    return { ...call, input: { description, ...call.input }, metadata: { poll: {} } };
  }

  /** Passes the output of a `wait` on to its script, and gives the result of the `wait` itself. */
  wait(cell: string, raw: unknown, at: number | undefined): CallResult {
    const output = parseScriptOutput(raw);
    if (!output) return unverified(contentText(raw));
    const script = this.#cells.get(cell);
    const isAboutScript = /^Script /.test(contentText(raw));
    if (script && isOpen(script) && isAboutScript) this.#advance(script, output, at);
    // A script's failure is on its own row, and ending a script on request is what the `wait` was for.
    const isScripts = isAboutScript && (script || output.failure?.reason === "cancelled");
    if (output.failure && !isScripts) return output.failure;
    if (output.failure?.reason === "failed")
      return { status: "completed", output: "script failed" };
    const isHidden =
      output.cell === undefined && !output.failure && (!script || isUnverified(script));
    return isHidden ? unverified(output.printed) : { status: "completed", output: output.printed };
  }

  /** A call that a script has made. Its record does not name the script. */
  add(
    id: string,
    call: NamedCall,
    ending: CallResult,
    start: number | undefined,
    at: number | undefined,
  ): void {
    if (this.#seen.has(id)) return;
    this.#seen.add(id);
    const isEarlier = (script: Script): boolean =>
      (script.start ?? 0) <= (start ?? Number.POSITIVE_INFINITY);
    const script =
      this.#open.findLast(isEarlier) ??
      this.#all.findLast(isEarlier) ??
      this.#open.at(-1) ??
      this.#all.at(-1);
    const wasStopped = ending.status === "error" && script?.output?.failure?.reason === "cancelled";
    const result: CallResult = wasStopped ? { ...ending, reason: "cancelled" } : ending;
    script?.calls.push({ id, name: call.name, result });
    // A script that turns out to make several calls has to be listed before its second.
    if (script && script.calls.length === 2)
      this.emit({ type: "tool", id: script.id, ...this.#describe(script) });
    this.emit({ type: "tool", id, status: "running", parent: script?.id, at: start, ...call });
    this.emit({ type: "tool", id, at, ...result });
    if (script?.output) this.#report(script, undefined);
  }

  #advance(script: Script, output: ScriptOutput, at: number | undefined): void {
    const printed = [script.output?.printed, output.printed].filter(Boolean).join("\n");
    script.output = { ...output, printed };
    if (output.cell === undefined) this.#open = this.#open.filter((other) => other !== script);
    else this.#cells.set(output.cell, script);
    const command = script.source.commands.at(-1);
    if (output.process !== undefined && command) this.jobs.name(output.process, command);
    if (output.failure?.reason === "cancelled") {
      for (const { id, result } of script.calls) {
        if (result.metadata?.exit === -1) this.emit({ type: "tool", id, reason: "cancelled" });
      }
    }
    this.#report(script, at);
  }

  /** A script that wraps one call is drawn as that call until the call's record comes, and then gives way to it. */
  #describe({ code, source, calls, output }: Script): NamedCall {
    const [first] = calls;
    const failsAlone = output?.failure !== undefined && first?.result.status === "completed";
    const wrapper = source.isSingle && calls.length <= 1 && !failsAlone;
    const call = wrapper ? source.call : undefined;
    const own = { input: code, code };
    if (call)
      return {
        tool: call.tool,
        name: "exec",
        input: call.input,
        metadata: { ...call.metadata, wrapper },
      };
    return {
      tool: "script",
      name: "exec",
      input: own,
      metadata: {
        wrapper,
        uses: source.uses.filter((name) => name !== "?"),
        commands: source.commands,
      },
    };
  }

  /** The call that stands in its script's place gets what the script printed of it, where that says more. */
  #fillOutput({ calls: [only], output }: Script): void {
    if (!only || !output) return;
    const isItsOutput = only.name === "web_search" || output.isVerbatim;
    if (isItsOutput && output.printed.length > (only.result.output?.length ?? 0))
      this.emit({ type: "tool", id: only.id, output: output.printed });
  }

  #report(script: Script, at: number | undefined): void {
    const call = this.#describe(script);
    const result = this.#resultOf(script);
    if (call.metadata?.wrapper === true) this.#fillOutput(script);
    this.emit({
      type: "tool",
      id: script.id,
      at,
      ...call,
      ...result,
      metadata: { ...call.metadata, ...result.metadata },
    });
  }

  #resultOf(script: Script): CallResult {
    const { output, calls, source } = script;
    if (output?.failure) return { ...output.failure, metadata: { failedCalls: 0 } };
    const failed = calls.filter(
      ({ result }) => result.status === "error" || failedExit(result.metadata) !== undefined,
    );
    if (failed.length > 0) {
      const message = `${formatNumber(failed.length)} of ${formatCount(calls.length, "call")} failed`;
      return { ...failure(message), metadata: { failedCalls: failed.length } };
    }
    // Where commands are recorded, one that has returned with no record has not ended yet.
    const outlives =
      this.recordsCommands && source.isSingle && unrecorded(script).includes("exec_command");
    const isRunning = outlives || isOpen(script);
    script.hasJob ||= isRunning;
    const job = script.hasJob ? { job: isRunning ? "running" : "completed" } : undefined;
    return {
      status: "completed",
      output: output?.printed,
      metadata: { ...job, unverified: isUnverified(script) },
    };
  }
}
