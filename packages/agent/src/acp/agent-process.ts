import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { cleanText, oneLine } from "#model/internal";
import { errorCode, Failure, systemCause } from "#system";
import { ProcessTree } from "./process-tree";
import { startWatchdog } from "./watchdog";

const KEPT_STDERR = 16 * 1024;
const SHOWN_LINES = 12;
const SHOWN_COLUMNS = 400;
/** How long the agent gets to leave once its input closes, and again after SIGTERM. */
const GRACE_MILLISECONDS = 700;
const SURVEY_DELAY_MILLISECONDS = 500;

/** Waits for a promise, but no longer than the time given. */
export async function within<Value>(
  milliseconds: number,
  promise: Promise<Value>,
): Promise<Value | undefined> {
  const timeout = Promise.withResolvers<undefined>();
  const timer = setTimeout(timeout.resolve, milliseconds);
  return Promise.race([promise, timeout.promise]).finally(() => clearTimeout(timer));
}

/** An agent's process and all that it starts, none of which outlives this one or can reach its terminal. */
export class AgentProcess {
  /** How it ended, as in "exited with status 3". */
  readonly exited: Promise<string>;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #tree: ProcessTree;
  readonly #stderrClosed: Promise<unknown>;
  readonly #releaseWatchdog: () => Promise<void>;
  #stderr = "";
  #surveyTimer?: Timer;
  #stopped?: Promise<void>;

  static async start([program, ...rest]: string[], cwd: string): Promise<AgentProcess> {
    if (!program)
      throw new Failure("Name the agent to run, as in: toolglow run -- opencode acp", 2);
    try {
      const child = spawn(program, rest, { cwd, detached: true });
      if (child.pid !== undefined) return new AgentProcess(child, child.pid);
      throw (await once(child, "error"))[0];
    } catch (error) {
      const missing = existsSync(cwd) ? "command not found" : `there is no folder ${oneLine(cwd)}`;
      const cause = errorCode(error) === "ENOENT" ? missing : systemCause(error);
      throw new Failure(`Cannot start ${oneLine(program)}: ${cause}.`);
    }
  }

  private constructor(child: ChildProcessWithoutNullStreams, id: number) {
    this.#child = child;
    this.#tree = new ProcessTree(id);
    process.on("exit", this.#kill);
    this.#releaseWatchdog = startWatchdog(id);
    this.exited = new Promise((resolve) => {
      child.on("exit", (status, signal) =>
        resolve(signal ? `was ended by ${signal}` : `exited with status ${status}`),
      );
    });
    // A broken pipe means that the agent has gone, which `exited` reports with more to say.
    child.stdin.on("error", () => {});
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.#stderr = (this.#stderr + text).slice(-KEPT_STDERR);
    });
    this.#stderrClosed = new Promise((resolve) =>
      child.stderr.on("close", resolve).on("error", resolve),
    );
  }

  get output(): Readable {
    return this.#child.stdout;
  }

  write(text: string): void {
    if (this.#child.stdin.writable) this.#child.stdin.write(text);
  }

  /** Call when the agent may have started a command, so that it can be found even if the agent then crashes. */
  noteActivity(): void {
    if (this.#stopped) return;
    this.#surveyTimer ??= setTimeout(() => {
      this.#surveyTimer = undefined;
      this.#tree.survey();
    }, SURVEY_DELAY_MILLISECONDS);
  }

  /** The last lines of its stderr, safe to print. */
  stderrEnd(): string[] {
    const lines = cleanText(this.#stderr).split("\n");
    return lines
      .map((line) => line.trimEnd())
      .filter((line) => line !== "")
      .slice(-SHOWN_LINES)
      .map((line) =>
        line.length > SHOWN_COLUMNS ? `${line.slice(0, SHOWN_COLUMNS).toWellFormed()}...` : line,
      );
  }

  stop(): Promise<void> {
    this.#stopped ??= this.#stop();
    return this.#stopped;
  }

  readonly #kill = (): void => {
    this.#tree.signal("SIGKILL");
    void this.#releaseWatchdog();
  };

  async #stop(): Promise<void> {
    clearTimeout(this.#surveyTimer);
    this.#tree.survey();
    this.#child.stdin.end();
    await within(GRACE_MILLISECONDS, this.exited);
    for (const signal of ["SIGTERM", "SIGKILL"] as const) {
      this.#tree.signal(signal);
      const deadline = performance.now() + GRACE_MILLISECONDS;
      while (this.#tree.survey().length > 0 && performance.now() < deadline) await sleep(20);
    }
    process.off("exit", this.#kill);
    await within(
      GRACE_MILLISECONDS,
      Promise.all([this.exited, this.#stderrClosed, this.#releaseWatchdog()]),
    );
    this.#child.stderr.destroy();
  }
}
