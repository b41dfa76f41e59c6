import type { ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import type { Readable } from "node:stream";
import spawn from "cross-spawn";
import { errorCode, Failure, systemCause } from "#system";
import { cleanText, oneLine } from "#text";
import { type Family, groupFamily, treeFamily } from "./family";
import { GRACE_MILLISECONDS, within } from "./within";

const KEPT_STDERR = 16 * 1024;
const SHOWN_LINES = 12;
const SHOWN_COLUMNS = 400;
const SURVEY_DELAY_MILLISECONDS = 500;
const IS_WINDOWS = process.platform === "win32";

/** An agent's process and all that it starts, none of which outlives this one or can reach its terminal. */
export class AgentProcess {
  /** How it ended, as in "exited with status 3". */
  readonly exited: Promise<string>;
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #family: Family;
  readonly #stderrClosed: Promise<unknown>;
  #stderr = "";
  #surveyTimer?: Timer;
  #stopped?: Promise<void>;

  static async start([program, ...rest]: string[], cwd: string): Promise<AgentProcess> {
    if (!program)
      throw new Failure("Name the agent to run, as in: toolglow run -- opencode acp", 2);
    try {
      // On Windows a package's command is a .cmd file, which Node's own spawn neither finds nor runs.
      const options = { cwd, detached: !IS_WINDOWS, windowsHide: true };
      const child = spawn(program, rest, options) as ChildProcessWithoutNullStreams;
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
    this.exited = new Promise((resolve) => {
      child.on("exit", (status, signal) =>
        resolve(signal ? `was ended by ${signal}` : `exited with status ${status}`),
      );
      // On Windows, a command that is not there is known only once the shell has ended.
      child.on("error", (error) => resolve(`could not be started: ${systemCause(error)}`));
    });
    this.#family = (IS_WINDOWS ? treeFamily : groupFamily)({
      id,
      isRunning: () => child.exitCode === null && child.signalCode === null,
      askToLeave: () => {
        child.stdin.end();
        return this.exited;
      },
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
      this.#family.survey();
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

  async #stop(): Promise<void> {
    clearTimeout(this.#surveyTimer);
    await this.#family.end();
    await within(GRACE_MILLISECONDS, Promise.all([this.exited, this.#stderrClosed]));
    this.#child.stderr.destroy();
  }
}
