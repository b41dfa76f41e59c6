import { mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import type { Call, Fields, SessionEvent, SessionState } from "#model";
import { errorCode, isRunning, processStart } from "#system";
import { asFields, asString, asText } from "#text";

const LONGEST_TEXT = 500;
/** How long events are gathered before the file is looked at, in milliseconds. */
const GATHERING = 200;

/** Where each running `toolglow run` says how it stands. */
export const hostedFolder = (): string =>
  join(
    process.env.XDG_STATE_HOME || join(process.env.HOME || homedir(), ".local/state"),
    "toolglow/hosted",
  );

/** What the note reads of a conversation. */
type Hosted = {
  readonly state: SessionState;
  readonly phase: string;
  subscribe(listener: (event: SessionEvent) => void): unknown;
};

/** Enough of a call's arguments for its header. */
function briefly(input: Fields): Fields {
  const brief = { ...input };
  for (const [key, value] of Object.entries(input)) {
    const text = asText(value);
    if (text.length > LONGEST_TEXT) brief[key] = text.slice(0, LONGEST_TEXT);
  }
  return brief;
}

const asksUser = ({ permission, tool }: Call): boolean =>
  permission !== undefined || tool === "ask";

/**
 * The file in which a hosted session tells `toolglow watch` whether it waits, as agents do not save their requests. It
 * has the fields of Claude Code's own such file, so that one reader takes both.
 */
export class HostedNote {
  readonly #file = join(hostedFolder(), `${process.pid}.json`);
  readonly #procStart = processStart(process.pid);
  #sessionId?: string;
  #written = "";
  #due?: ReturnType<typeof setTimeout>;
  #isRemoved = false;

  constructor(
    private readonly command: string,
    private readonly recording: string | undefined,
  ) {}

  /** Keeps the file true to a conversation, until `remove`. */
  follow(hosted: Hosted): void {
    hosted.subscribe((event) => {
      if (event.type === "history")
        this.#sessionId = asString(asFields(event.data).acpSession) ?? this.#sessionId;
      if (!this.#isRemoved) this.#due ??= setTimeout(() => this.#update(hosted), GATHERING);
    });
  }

  remove(): void {
    this.#isRemoved = true;
    clearTimeout(this.#due);
    if (this.#written) this.#quietly(() => rmSync(this.#file, { force: true }));
  }

  #update(hosted: Hosted): void {
    this.#due = undefined;
    const text = JSON.stringify(this.#noteOf(hosted));
    if (text !== this.#written) this.#quietly(() => this.#write(text));
    this.#written = text;
  }

  #noteOf({ state, phase }: Hosted): Fields {
    const activity = phase === "idle" ? "idle" : "busy";
    const call = [...state.open].find(asksUser);
    return {
      pid: process.pid,
      procStart: this.#procStart,
      sessionId: this.#sessionId,
      agent: state.agent ?? this.command,
      cwd: state.cwd ?? process.cwd(),
      name: (state.title ?? state.turns[0]?.prompt?.text)?.slice(0, LONGEST_TEXT),
      recording: this.recording && resolve(this.recording),
      status: call ? "waiting" : activity,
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
