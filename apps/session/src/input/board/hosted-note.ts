import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { SessionEvent } from "#model";
import { asFields, asText, createSessionState, standingOf } from "#model";
import { asString, callInProgress } from "#model/internal";
import { errorCode } from "#system";
import { isRunning, processStart } from "./processes";

const LONGEST_TEXT = 500;

/** Where each running `toolglow run` says how it stands. */
export const hostedFolder = (): string =>
  join(
    process.env.XDG_STATE_HOME || join(process.env.HOME || homedir(), ".local/state"),
    "toolglow/hosted",
  );

/** Enough of a call's arguments for its header. */
const briefly = (input: object): object =>
  Object.fromEntries(
    Object.entries(input)
      .filter(([, value]) => value !== undefined)
      .map(([key, value]) => [
        key,
        asText(value).length > LONGEST_TEXT ? asText(value).slice(0, LONGEST_TEXT) : value,
      ]),
  );

/**
 * The file in which a hosted session tells `toolglow watch` whether it waits, as agents do not save their requests. It
 * has the fields of Claude Code's own such file, so that one reader takes both.
 */
export class HostedNote {
  readonly #file = join(hostedFolder(), `${process.pid}.json`);
  readonly #procStart = processStart(process.pid);
  #state = createSessionState();
  #sessionId?: string;
  #written = "";

  constructor(
    private readonly command: string,
    private readonly recording: string | undefined,
  ) {}

  hear(event: SessionEvent): void {
    const isReply = event.type === "text" && event.role !== "user";
    if (isReply || event.type === "output" || event.type === "input") return;
    if (event.type === "history")
      this.#sessionId = asString(asFields(event.data).acpSession) ?? this.#sessionId;
    else this.#state.apply(event.type === "tool" ? { ...event, output: undefined } : event);
    const text = JSON.stringify(this.#note());
    if (text !== this.#written) this.#quietly(() => this.#write(text));
    this.#written = text;
  }

  remove(): void {
    this.#quietly(() => rmSync(this.#file, { force: true }));
  }

  #note(): object {
    const state = this.#state;
    const call = standingOf(state, 0) === "waiting" ? callInProgress(state) : undefined;
    return {
      pid: process.pid,
      procStart: this.#procStart,
      sessionId: this.#sessionId,
      agent: state.agent ?? this.command,
      cwd: state.cwd ?? process.cwd(),
      name: (state.title ?? state.turns[0]?.prompt?.text)?.slice(0, LONGEST_TEXT),
      recording: this.recording && resolve(this.recording),
      status: call ? "waiting" : "busy",
      call: call && { tool: call.tool, input: briefly(call.state.input) },
    };
  }

  #write(text: string): void {
    if (this.#written === "") this.#prepareFolder();
    writeFileSync(`${this.#file}.new`, text, { mode: 0o600 });
    renameSync(`${this.#file}.new`, this.#file);
  }

  /** Also clears away the notes of hosts that were killed. */
  #prepareFolder(): void {
    const folder = hostedFolder();
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const name of readdirSync(folder)) {
      const pid = /^(\d+)\.json$/.exec(name)?.[1];
      if (pid && !isRunning(Number(pid), undefined)) rmSync(join(folder, name), { force: true });
    }
  }

  /** A folder that cannot be written costs only the board's knowledge, and never the session. */
  #quietly(action: () => void): void {
    try {
      action();
    } catch (error) {
      if (!errorCode(error)) throw error;
    }
  }
}
