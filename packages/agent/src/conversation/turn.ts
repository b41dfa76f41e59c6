import type { SessionEvent, TurnContext } from "#model";
import { causesOf } from "./causes";
import type { Intake } from "./intake";
import type { Log } from "./log";
import type { Requests } from "./requests";

export type TurnSource = (context: TurnContext) => AsyncIterable<SessionEvent | string>;

type Parts = { log: Log; intake: Intake; requests: Requests; stopAgent(): unknown };

/** How long an agent that never waits may keep keys and frames waiting, in milliseconds. */
const LONGEST_RUN = 12;

/** One turn of an agent's, from its first event to its last. */
export class RunningTurn {
  /** Why it was told to stop: the user cancelled it, or has a reason for refusing that the agent must hear. */
  stoppedFor?: "user" | "reason";
  hasFailed = false;
  /** What the agent threw. */
  error?: unknown;
  readonly #abort = new AbortController();
  readonly #abandoned = Promise.withResolvers<"abandoned">();
  /** Once set, nothing more that the agent yields is taken. */
  #isDeaf = false;
  #isFinished = false;

  constructor(private readonly parts: Parts) {}

  /** Never rejects. */
  async run(source: TurnSource): Promise<void> {
    try {
      const ending = await Promise.race([this.#consume(source), this.#abandoned.promise]);
      if (ending === "abandoned") await this.parts.stopAgent();
    } catch (error) {
      // Most agents end a cancelled turn by throwing.
      if (!this.#abort.signal.aborted) {
        this.error = error ?? new Error("The agent failed.");
        this.take({ type: "notice", level: "error", text: causesOf(this.error) });
      }
    }
    this.finish();
  }

  take(given: SessionEvent | string): SessionEvent | undefined {
    const event = this.parts.intake.take(given);
    if (event?.type === "notice" && event.level === "error") this.hasFailed = true;
    return event;
  }

  /** Asks the agent to end the turn. */
  stop(cause: "user" | "reason"): void {
    if (this.stoppedFor !== "user") this.stoppedFor = cause;
    this.#abort.abort();
  }

  /** Ends the turn whatever the agent does. */
  abandon(): void {
    this.#isDeaf = true;
    this.stop("user");
    this.#abandoned.resolve("abandoned");
  }

  /** Leaves the turn as it is, for the session's `end` to close. */
  leave(): void {
    this.#isDeaf = true;
    this.#isFinished = true;
    this.#abort.abort();
  }

  /** Closes what the turn has left open. */
  finish(): void {
    if (this.#isFinished) return;
    const { log, intake } = this.parts;
    // A request that the agent left open has nobody to hear its answer.
    this.leave();
    intake.endTurn(this.stoppedFor ? "cancelled" : "unfinished");
    if (this.stoppedFor === "user" && log.state.entries.at(-1)?.kind !== "notice")
      log.notify("warning", "The turn was cancelled.");
  }

  async #consume(source: TurnSource): Promise<void> {
    const { log, requests } = this.parts;
    const { signal } = this.#abort;
    const ask = requests.askFor({ signal, giveWay: () => this.stop("reason") });
    let pausedAt = Date.now();
    for await (const given of source({
      signal,
      ask,
      history: [...log.history],
      thread: log.thread,
    })) {
      if (this.#isDeaf) return;
      // What the model will remember and what the screen shows of it are not parted by a pause.
      const isHistory = this.take(given)?.type === "history";
      if (isHistory || Date.now() - pausedAt < LONGEST_RUN) continue;
      await new Promise(setImmediate);
      pausedAt = Date.now();
      if (this.#isDeaf) return;
    }
  }
}
